#include "support/files/system.hpp"

#include <dirent.h>
#include <fnmatch.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <memory>

namespace svgnorm::support {
namespace {

double milliseconds_of(const timespec& time) {
  return static_cast<double>(time.tv_sec) * 1e3 + static_cast<double>(time.tv_nsec) / 1e6;
}

FileStatus status_from(const struct stat& status) {
#ifdef __APPLE__
  const std::array times{status.st_mtimespec, status.st_ctimespec};
#else
  const std::array times{status.st_mtim, status.st_ctim};
#endif
  return {S_ISREG(status.st_mode)   ? FileKind::regular
          : S_ISDIR(status.st_mode) ? FileKind::folder
          : S_ISLNK(status.st_mode) ? FileKind::link
                                    : FileKind::other,
          static_cast<std::uint64_t>(status.st_size),
          {static_cast<std::uint64_t>(status.st_dev), status.st_ino},
          milliseconds_of(times[0]),
          milliseconds_of(times[1])};
}

FileKind listed_kind([[maybe_unused]] const dirent& entry) {
#ifdef SVGNORM_HAS_D_TYPE
  switch (entry.d_type) {
  case DT_REG: return FileKind::regular;
  case DT_DIR: return FileKind::folder;
  case DT_LNK:
  case DT_UNKNOWN: break;
  default: return FileKind::other;
  }
#endif
  return FileKind::link;
}

} // namespace

bool has_windows_paths() {
  return false;
}

std::string comparable_name(std::string name) {
  return name;
}

bool matches_glob(const std::string& glob, const std::string& text) {
  return fnmatch(glob.c_str(), text.c_str(), 0) == 0;
}

FileStatus status_of(int fd) {
  struct stat status {};
  return fstat(fd, &status) == 0 ? status_from(status) : FileStatus{};
}

FileStatus status_of(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 ? status_from(status) : FileStatus{};
}

bool looks_unchanged(const std::string& path, const FileStatus& before) {
  return status_of(path) == before;
}

FileKind kind_of(const std::string& path) {
  struct stat status {};
  return lstat(path.c_str(), &status) == 0 ? status_from(status).kind : FileKind::missing;
}

std::optional<std::string> real_path(const std::string& path) {
  std::array<char, PATH_MAX> resolved;
  return realpath(path.c_str(), resolved.data()) != nullptr
             ? std::optional<std::string>(resolved.data())
             : std::nullopt;
}

std::optional<std::string> link_target(const std::string& path) {
  std::array<char, PATH_MAX> target;
  const ssize_t size = readlink(path.c_str(), target.data(), target.size());
  return size > 0 ? std::optional(std::string(target.data(), static_cast<std::size_t>(size)))
                  : std::nullopt;
}

bool list_folder(const std::string& path, std::vector<FolderEntry>& entries) {
  const std::unique_ptr<DIR, int (*)(DIR*)> stream(opendir(path.c_str()), closedir);
  while (stream) {
    errno = 0;
    const dirent* const entry = readdir(stream.get());
    if (entry == nullptr) {
      return errno == 0;
    }
    const std::string_view name = static_cast<const char*>(entry->d_name);
    if (name != "." && name != "..") {
      entries.push_back({std::string(name), listed_kind(*entry)});
    }
  }
  return false;
}

bool make_folder(const std::string& path) {
  return mkdir(path.c_str(), 0777) == 0;
}

bool replace_file(const std::string& source, const std::string& target) {
  return std::rename(source.c_str(), target.c_str()) == 0;
}

bool remove_file(const char* path) {
  return unlink(path) == 0;
}

} // namespace svgnorm::support
