#pragma once

#include "support/errors.hpp"
#include "support/files/system.hpp"

#include <utility>

namespace svgnorm::support {

inline constexpr int standard_input = 0;
inline constexpr int standard_output = 1;
inline constexpr int standard_error = 2;

/// "cannot read: Permission denied", from errno.
InputError system_error(std::string_view failed_action);

/// If standard error is broken there is nowhere to say so.
inline void print_to_stderr(std::string_view text) {
  write_all(standard_error, text);
}

/// An open file, or none.
class Descriptor {
public:
  Descriptor() = default;
  static Descriptor owned(int fd) { return {fd, true}; }
  /// One that the process was started with, and that stays open.
  static Descriptor borrowed(int fd) { return {fd, false}; }

  Descriptor(Descriptor&& other) noexcept
      : fd_(std::exchange(other.fd_, -1)), is_owned_(other.is_owned_) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(fd_, other.fd_);
    std::swap(is_owned_, other.is_owned_);
    return *this;
  }
  ~Descriptor() { close(); }

  int get() const { return fd_; }
  bool is_open() const { return fd_ >= 0; }
  /// False, with errno set, if the system reports a delayed write error.
  bool close() {
    const int fd = std::exchange(fd_, -1);
    return fd < 0 || !is_owned_ || close_file(fd);
  }

private:
  Descriptor(int fd, bool is_owned) : fd_(fd), is_owned_(is_owned) {}

  int fd_ = -1;
  bool is_owned_ = false;
};

} // namespace svgnorm::support
