#include "io/temporary_name.hpp"

#include "io/descriptor.hpp"
#include "text/format.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdio>

namespace svgnorm {
namespace {

// The handler may run on any thread while others go on. It announces the end, waits for the
// threads that are just making a file, and removes what is listed. A thread that sees the
// announcement stops for good, so it makes no new file and frees no listed name.
std::array<std::atomic<const char*>, max_temporary_names> listed_names;
std::atomic<bool> is_ending;
std::atomic<int> creating_threads;

constexpr std::array handled_signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};

sigset_t handled_set() {
  sigset_t set;
  sigemptyset(&set);
  for (const int number : handled_signals) {
    sigaddset(&set, number);
  }
  return set;
}

extern "C" void end_after_cleaning_up(int number) {
  is_ending = true;
  while (creating_threads > 0) {
  }
  for (const std::atomic<const char*>& slot : listed_names) {
    if (const char* const name = slot) {
      unlink(name);
    }
  }
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void stop_if_ending() {
  while (is_ending) {
    pause();
  }
}

// Keeps the handler off this thread, which it would otherwise wait for forever.
class CreatingScope {
public:
  CreatingScope() {
    const sigset_t handled = handled_set();
    pthread_sigmask(SIG_BLOCK, &handled, &previous_);
    ++creating_threads;
    if (is_ending) {
      --creating_threads;
      stop_if_ending();
    }
  }
  CreatingScope(const CreatingScope&) = delete;
  CreatingScope& operator=(const CreatingScope&) = delete;
  ~CreatingScope() {
    --creating_threads;
    pthread_sigmask(SIG_SETMASK, &previous_, nullptr);
  }

private:
  sigset_t previous_{};
};

std::size_t list_name(const char* name) {
  for (std::size_t slot = 0;; slot = (slot + 1) % max_temporary_names) {
    if (const char* empty = nullptr; listed_names[slot].compare_exchange_strong(empty, name)) {
      return slot;
    }
  }
}

} // namespace

void remove_temporary_files_on_signals() {
  struct sigaction action {};
  action.sa_handler = end_after_cleaning_up;
  action.sa_mask = handled_set();
  for (const int number : handled_signals) {
    struct sigaction previous {};
    if (sigaction(number, nullptr, &previous) == 0 && previous.sa_handler != SIG_IGN) {
      sigaction(number, &action, nullptr); // what nohup ignores stays ignored
    }
  }
  std::signal(SIGXFSZ, SIG_IGN); // a write past the size limit then fails like any other
}

TemporaryName::TemporaryName(const std::string& folder,
                             const std::function<bool(const char*)>& create) {
  static std::atomic<unsigned> count;
  static const pid_t process = getpid();
  const CreatingScope scope;
  while (!exists_) {
    path_ = formatted("{}.svgnorm-{}-{}.tmp", folder, process, count++);
    exists_ = create(path_.c_str());
    if (!exists_ && errno != EEXIST) {
      throw system_error(formatted("write in {}", folder.empty() ? "./" : printable(folder)));
    }
  }
  slot_ = list_name(path_.c_str());
}

TemporaryName::~TemporaryName() {
  if (exists_) {
    unlink(path_.c_str());
  }
  listed_names[slot_] = nullptr;
  stop_if_ending();
}

void TemporaryName::rename_to(const std::string& target) {
  if (std::rename(path_.c_str(), target.c_str()) != 0) {
    throw system_error(formatted("replace {}", printable(target)));
  }
  exists_ = false;
}

} // namespace svgnorm
