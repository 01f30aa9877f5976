#include "support/files/temporary_name.hpp"

#include "support/files/descriptor.hpp"
#include "support/format.hpp"

#include <array>
#include <atomic>
#include <cerrno>
#include <thread>

namespace svgnorm::support {
namespace {

// The handler may run on any thread while others go on. It announces the end, waits for the
// threads that are just making a file, and removes what is listed. A thread that sees the
// announcement stops for good, so it makes no new file and frees no listed name.
std::array<std::atomic<const char*>, max_temporary_names> listed_names;
std::atomic<bool> is_ending;
std::atomic<int> creating_threads;

void stop_if_ending() {
  while (is_ending) {
    std::this_thread::sleep_for(std::chrono::seconds(1));
  }
}

std::size_t list_name(const char* name) {
  for (std::size_t slot = 0;; slot = (slot + 1) % max_temporary_names) {
    if (const char* empty = nullptr; listed_names[slot].compare_exchange_strong(empty, name)) {
      return slot;
    }
  }
}

} // namespace

CreatingScope::CreatingScope() {
  ++creating_threads;
  if (is_ending) {
    --creating_threads;
    stop_if_ending();
  }
}

CreatingScope::~CreatingScope() {
  --creating_threads;
}

std::string create_temporary(const std::string& folder,
                             const std::function<bool(const char*)>& create) {
  static std::atomic<unsigned> count;
  static const unsigned process = process_id();
  for (;;) {
    std::string path = formatted("{}.svgnorm-{}-{}.tmp", folder, process, count++);
    if (create(path.c_str())) {
      return path;
    }
    if (errno != EEXIST) {
      throw system_error(formatted("write in {}", folder.empty() ? "./" : printable(folder)));
    }
  }
}

void remove_temporary_files() {
  is_ending = true;
  while (creating_threads > 0) {
  }
  for (const std::atomic<const char*>& slot : listed_names) {
    if (const char* const name = slot) {
      remove_file(name);
    }
  }
}

TemporaryName::TemporaryName(const std::string& folder,
                             const std::function<bool(const char*)>& create) {
  const CreatingScope scope;
  path_ = create_temporary(folder, create);
  exists_ = true;
  slot_ = list_name(path_.c_str());
}

TemporaryName::~TemporaryName() {
  if (exists_) {
    remove_file(path_.c_str());
  }
  listed_names[slot_] = nullptr;
  stop_if_ending();
}

void TemporaryName::rename_to(const std::string& target) {
  if (!replace_file(path_, target)) {
    throw system_error(formatted("replace {}", printable(target)));
  }
  exists_ = false;
}

} // namespace svgnorm::support
