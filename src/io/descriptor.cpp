#include "io/descriptor.hpp"

#include "base/format.hpp"

#include <cerrno>
#include <system_error>

namespace svgnorm {

InputError system_error(std::string_view failed_action) {
  return InputError(
      formatted("cannot {}: {}", failed_action, std::generic_category().message(errno)));
}

} // namespace svgnorm
