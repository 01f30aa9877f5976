#include "support/files/descriptor.hpp"

#include "support/format.hpp"

#include <cerrno>
#include <system_error>

namespace svgnorm::support {

InputError system_error(std::string_view failed_action) {
  const int cause = errno;
  if (cause == EBUSY && has_windows_paths()) { // whose own text for it is "Resource device"
    return InputError(formatted("cannot {}: another program has it open", failed_action));
  }
  return InputError(
      formatted("cannot {}: {}", failed_action, std::generic_category().message(cause)));
}

} // namespace svgnorm::support
