#include "support/files/system.hpp"

#include <cerrno>

// For a system that has no unnamed files.

namespace svgnorm {
namespace {

bool refuse() {
  errno = ENOTSUP;
  return false;
}

} // namespace

int create_unnamed_file(const std::string& /*folder*/) {
  refuse();
  return -1;
}

bool name_file(int /*fd*/, const std::string& /*path*/) {
  return refuse();
}

bool rewind_file(int /*fd*/) {
  return refuse();
}

} // namespace svgnorm
