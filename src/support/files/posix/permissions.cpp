#include "support/files/posix/permissions.hpp"

#include "support/buffer.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cstring>

#ifdef SVGNORM_HAS_XATTR
#include <sys/xattr.h>
#endif

namespace svgnorm {
namespace {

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

} // namespace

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

} // namespace svgnorm
