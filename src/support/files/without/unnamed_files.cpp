#include "support/files/system.hpp"

#include <cerrno>

// For a system that has no unnamed files.

namespace svgnorm::support {

int create_unnamed_file(const std::string& /*folder*/) {
  errno = ENOTSUP;
  return -1;
}

bool name_file(int /*fd*/, const std::string& /*path*/) {
  errno = ENOTSUP;
  return false;
}

} // namespace svgnorm::support
