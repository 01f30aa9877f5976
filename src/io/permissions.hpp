#pragma once

#include <sys/stat.h>

#include <string>

namespace svgnorm {

/// Gives a new file the owner, mode, access list and extended attributes of the file at `old_path`,
/// as far as this user and this file system allow. False, with errno set, on any other failure.
bool take_permissions(int fd, const std::string& old_path, const struct stat& old);

} // namespace svgnorm
