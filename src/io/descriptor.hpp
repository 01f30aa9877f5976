#pragma once

#include "text/diagnostic.hpp"

#include <utility>

namespace svgnorm {

/// "cannot read: Permission denied", from errno.
InputError system_error(std::string_view failed_action);

/// Owns a file descriptor, unless it is one of the three standard ones.
class Descriptor {
public:
  Descriptor() = default;
  explicit Descriptor(int fd) : fd_(fd) {}
  /// For a newly opened file. If a standard stream was closed, the file must not stand in for it.
  static Descriptor opened(int fd);

  Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(fd_, other.fd_);
    return *this;
  }
  ~Descriptor() { close(); }

  int get() const { return fd_; }
  bool is_open() const { return fd_ >= 0; }
  /// False, with errno set, if the system reports a delayed write error.
  bool close();

private:
  int fd_ = -1;
};

/// After a failed read or write: whether to try again, having waited if the descriptor was busy.
bool should_retry(int fd, bool is_writing);

/// After a failed call: whether the file system just lacks it, as network and FUSE mounts may.
bool is_unsupported();

/// False, with errno set, on failure.
bool sync_to_disk(int fd);
bool write_all(int fd, std::string_view bytes);

} // namespace svgnorm
