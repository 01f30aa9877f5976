#include "support/files/system.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>

namespace svgnorm::support {
namespace {

struct Region {
  std::atomic<bool> is_taken;
  std::atomic<char*> begin; ///< null while the size is not to be trusted
  std::atomic<std::size_t> size;
  std::atomic<bool> is_lost;
};

std::array<Region, 64> regions;

// Reading a page that the file no longer has raises SIGBUS. Zeros take the mapping's place, so
// that the work runs to its end, where it is thrown away.
extern "C" void replace_lost_pages(int number, siginfo_t* info, void* /*context*/) {
  const auto address = reinterpret_cast<std::uintptr_t>(info->si_addr);
  for (Region& region : regions) {
    char* const begin = region.begin;
    if (begin != nullptr && address - reinterpret_cast<std::uintptr_t>(begin) < region.size) {
      region.is_lost = true;
      if (mmap(begin, region.size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) ==
          begin) {
        return;
      }
    }
  }
  std::signal(number, SIG_DFL);
  std::raise(number);
}

bool handle_lost_pages() {
  struct sigaction action {};
  action.sa_sigaction = replace_lost_pages;
  action.sa_flags = SA_SIGINFO;
  return sigaction(SIGBUS, &action, nullptr) == 0;
}

class Mapping : public MappedFile {
public:
  Mapping(int fd, const FileStatus& status, char* begin, Region& region)
      : fd_(fd), status_(status), region_(region) {
    region.size = static_cast<std::size_t>(status.size);
    region.is_lost = false;
    region.begin = begin;
  }
  ~Mapping() override {
    munmap(region_.begin.exchange(nullptr), region_.size);
    region_.is_taken = false;
  }

  std::string_view bytes() const override { return {region_.begin, region_.size}; }

  bool is_intact() const override {
    const FileStatus now = status_of(fd_);
    return !region_.is_lost && now.size == status_.size && now.written_at == status_.written_at;
  }

private:
  int fd_;
  FileStatus status_;
  Region& region_;
};

} // namespace

std::unique_ptr<MappedFile> MappedFile::of(int fd) {
  static const bool is_guarded = handle_lost_pages();
  const FileStatus status = status_of(fd);
  if (!is_guarded || lseek(fd, 0, SEEK_CUR) != 0 || status.kind != FileKind::regular) {
    return nullptr;
  }
  for (Region& region : regions) {
    if (region.is_taken.exchange(true)) {
      continue;
    }
    void* const begin =
        mmap(nullptr, static_cast<std::size_t>(status.size), PROT_READ, MAP_PRIVATE, fd, 0);
    if (begin == MAP_FAILED) {
      region.is_taken = false;
      return nullptr;
    }
    lseek(fd, 0, SEEK_END); // as reading would leave a shared standard input
    return std::make_unique<Mapping>(fd, status, static_cast<char*>(begin), region);
  }
  return nullptr;
}

} // namespace svgnorm::support
