#pragma once

#include <cerrno>
#include <string>

namespace svgnorm {

/// After a failed call: whether the file system just lacks it, as network and FUSE mounts may.
inline bool is_unsupported() {
  return errno == EINVAL || errno == ENOSYS || errno == ENOTSUP;
}

/// Gives a new file the owner and mode of the file at `old_path`, and on Linux its access list and
/// extended attributes, as far as this user and this file system allow. False, with errno set, on
/// any other failure.
bool take_permissions(int fd, const std::string& old_path);

} // namespace svgnorm
