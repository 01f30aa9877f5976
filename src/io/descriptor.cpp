#include "io/descriptor.hpp"

#include "text/format.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <system_error>

namespace svgnorm {

InputError system_error(std::string_view failed_action) {
  return InputError(
      formatted("cannot {}: {}", failed_action, std::generic_category().message(errno)));
}

Descriptor Descriptor::opened(int fd) {
  if (fd < 0 || fd > STDERR_FILENO) {
    return Descriptor(fd);
  }
  const int moved = fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  ::close(fd);
  return Descriptor(moved);
}

bool Descriptor::close() {
  const int fd = std::exchange(fd_, -1);
  return fd <= STDERR_FILENO || ::close(fd) == 0 || errno == EINTR;
}

bool should_retry(int fd, bool is_writing) {
  if (errno == EAGAIN) { // Node.js, for one, hands over non-blocking pipes
    pollfd wanted{fd, static_cast<short>(is_writing ? POLLOUT : POLLIN), 0};
    return poll(&wanted, 1, -1) >= 0 || errno == EINTR;
  }
  return errno == EINTR;
}

bool is_unsupported() {
  return errno == EINVAL || errno == ENOSYS || errno == ENOTSUP;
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

bool write_all(int fd, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(fd, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (!should_retry(fd, true)) {
      return false;
    }
  }
  return true;
}

} // namespace svgnorm
