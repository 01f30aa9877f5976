#include "support/buffer.hpp"
#include "support/files/system.hpp"
#include "support/format.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstring>

#ifdef SVGNORM_HAS_XATTR
#include <sys/xattr.h>
#endif

namespace svgnorm::support {
namespace {

// If a standard stream was closed, the file must not stand in for it.
int open_file(const char* path, int flags, mode_t mode = 0) {
  const int fd = open(path, flags | O_CLOEXEC, mode);
  if (fd < 0 || fd > STDERR_FILENO) {
    return fd;
  }
  const int moved = fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  close(fd);
  return moved;
}

// After a failed read or write: whether to try again, having waited if the descriptor was busy.
bool should_retry(int fd, short event) {
  if (errno == EAGAIN) { // Node.js, for one, hands over non-blocking pipes
    pollfd wanted{fd, event, 0};
    return poll(&wanted, 1, -1) >= 0 || errno == EINTR;
  }
  return errno == EINTR;
}

// After a failed call: whether the file system just lacks it, as network and FUSE mounts may.
bool is_unsupported() {
  return errno == EINVAL || errno == ENOSYS || errno == ENOTSUP;
}

#ifdef SVGNORM_HAS_XATTR
constexpr const char* access_list = "system.posix_acl_access";

// What this user may not set is left out.
void copy_extended_attributes(const std::string& from, int to) {
  // The folder's default list would give access that the old file did not.
  fremovexattr(to, access_list);
  const ssize_t size = listxattr(from.c_str(), nullptr, 0);
  if (size <= 0) {
    return;
  }
  std::string names(static_cast<std::size_t>(size), '\0');
  names.resize(static_cast<std::size_t>(
      std::max<ssize_t>(0, listxattr(from.c_str(), names.data(), names.size()))));
  Buffer value(std::size_t{1} << 16);
  const auto copy = [&](const char* name) {
    const ssize_t length = getxattr(from.c_str(), name, value.data(), value.size());
    if (length >= 0) {
      fsetxattr(to, name, value.data(), static_cast<std::size_t>(length), 0);
    }
  };
  // Setting the others needs write access, which the list may take away.
  fchmod(to, S_IRUSR | S_IWUSR);
  for (std::size_t at = 0; at < names.size(); at += std::strlen(&names[at]) + 1) {
    if (std::strcmp(&names[at], access_list) != 0) {
      copy(&names[at]);
    }
  }
  copy(access_list);
}
#else
void copy_extended_attributes(const std::string& /*from*/, int /*to*/) {}
#endif

// Gives a new file the owner and mode of the file at `old_path`, and on Linux its access list and
// extended attributes, as far as this user and this file system allow. False, with errno set, on
// any other failure.
bool take_permissions(int fd, const std::string& old_path) {
  struct stat old {};
  if (stat(old_path.c_str(), &old) != 0) {
    return false;
  }
  // Only root may give a file away, but a member may still keep its group.
  const bool keeps_owner = fchown(fd, old.st_uid, old.st_gid) == 0;
  const bool keeps_group = keeps_owner || fchown(fd, static_cast<uid_t>(-1), old.st_gid) == 0;
  copy_extended_attributes(old_path, fd);
  const mode_t kept = 01777U | (keeps_owner ? S_ISUID : 0U) | (keeps_group ? S_ISGID : 0U);
  // File systems without modes, such as FAT, refuse this.
  return fchmod(fd, old.st_mode & kept) == 0 || errno == EPERM || errno == EACCES ||
         is_unsupported();
}

} // namespace

int open_for_reading(const std::string& path) {
  return open_file(path.c_str(), O_RDONLY);
}

int open_for_writing(const std::string& path) {
  return open_file(path.c_str(), O_WRONLY);
}

int create_file(const char* path, const std::string* model) {
  const int fd = open_file(path, O_WRONLY | O_CREAT | O_EXCL, model != nullptr ? 0600 : 0666);
  if (fd < 0 || model == nullptr || take_permissions(fd, *model)) {
    return fd;
  }
  const int cause = errno;
  close(fd);
  unlink(path);
  errno = cause;
  return -1;
}

#ifdef SVGNORM_HAS_TMPFILE
int create_unnamed_file(const std::string& folder) {
  const int fd = open_file(folder.c_str(), O_TMPFILE | O_RDWR, 0666);
  if (fd < 0 && errno == EISDIR) { // from a kernel that does not know the flag
    errno = ENOTSUP;
  }
  return fd;
}

// Before Linux 6.10 only root may link a descriptor itself; others go through /proc.
bool name_file(int fd, const std::string& path) {
  static std::atomic<bool> needs_proc = false;
  if (!needs_proc) {
    const bool is_linked = linkat(fd, "", AT_FDCWD, path.c_str(), AT_EMPTY_PATH) == 0;
    if (is_linked || errno != ENOENT) {
      return is_linked;
    }
    needs_proc = true;
  }
  return linkat(AT_FDCWD, formatted("/proc/self/fd/{}", fd).c_str(), AT_FDCWD, path.c_str(),
                AT_SYMLINK_FOLLOW) == 0;
}
#endif

std::ptrdiff_t read_some(int fd, char* bytes, std::size_t size) {
  constexpr std::size_t most = std::size_t{1} << 30; // macOS refuses 2 GiB
  ssize_t count = 0;
  while ((count = read(fd, bytes, std::min(size, most))) < 0 && should_retry(fd, POLLIN)) {
  }
  return count;
}

std::ptrdiff_t read_at(int fd, std::uint64_t offset, char* bytes, std::size_t size) {
  ssize_t count = 0;
  while ((count = pread(fd, bytes, size, static_cast<off_t>(offset))) < 0 && errno == EINTR) {
  }
  return count;
}

bool write_all(int fd, std::string_view bytes) {
  constexpr std::size_t most = std::size_t{1} << 30;
  while (!bytes.empty()) {
    const ssize_t written = write(fd, bytes.data(), std::min(bytes.size(), most));
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (!should_retry(fd, POLLOUT)) {
      return false;
    }
  }
  return true;
}

bool sync_to_disk(int fd) {
  // A mount that is interrupted every time cannot sync at all.
  constexpr int most_tries = 16;
  for (int tries = 0; tries < most_tries; ++tries) {
    if (fsync(fd) == 0 || is_unsupported()) {
      return true;
    }
    if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

bool close_file(int fd) {
  return close(fd) == 0 || errno == EINTR;
}

bool is_terminal(int fd) {
  return isatty(fd) != 0;
}

} // namespace svgnorm::support
