#include "io/mapped_file.hpp"

#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>

namespace svgnorm {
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

std::pair<time_t, long> modified_at(const struct stat& status) {
#ifdef __APPLE__
  return {status.st_mtimespec.tv_sec, status.st_mtimespec.tv_nsec};
#else
  return {status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
#endif
}

class Mapping : public MappedFile {
public:
  Mapping(int fd, const struct stat& status, char* begin, Region& region)
      : fd_(fd), status_(status), region_(region) {
    region.size = static_cast<std::size_t>(status.st_size);
    region.is_lost = false;
    region.begin = begin;
  }
  ~Mapping() override {
    munmap(region_.begin.exchange(nullptr), region_.size);
    region_.is_taken = false;
  }

  std::string_view bytes() const override { return {region_.begin, region_.size}; }

  bool is_intact() const override {
    struct stat now {};
    return !region_.is_lost && fstat(fd_, &now) == 0 && now.st_size == status_.st_size &&
           modified_at(now) == modified_at(status_);
  }

private:
  int fd_;
  struct stat status_;
  Region& region_;
};

} // namespace

std::unique_ptr<MappedFile> MappedFile::of(int fd) {
  static const bool is_guarded = handle_lost_pages();
  struct stat status {};
  if (!is_guarded || lseek(fd, 0, SEEK_CUR) != 0 || fstat(fd, &status) != 0) {
    return nullptr;
  }
  for (Region& region : regions) {
    if (region.is_taken.exchange(true)) {
      continue;
    }
    void* const begin =
        mmap(nullptr, static_cast<std::size_t>(status.st_size), PROT_READ, MAP_PRIVATE, fd, 0);
    if (begin == MAP_FAILED) {
      region.is_taken = false;
      return nullptr;
    }
    lseek(fd, 0, SEEK_END); // as reading would leave a shared standard input
    return std::make_unique<Mapping>(fd, status, static_cast<char*>(begin), region);
  }
  return nullptr;
}

} // namespace svgnorm
