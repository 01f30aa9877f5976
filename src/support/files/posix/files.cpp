#include "support/files/posix/permissions.hpp"
#include "support/files/system.hpp"
#include "support/format.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <atomic>

namespace svgnorm {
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

bool rewind_file(int fd) {
  return lseek(fd, 0, SEEK_SET) == 0;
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

} // namespace svgnorm
