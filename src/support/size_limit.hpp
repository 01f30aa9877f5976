#pragma once

#include "support/errors.hpp"

namespace svgnorm::inline support {

inline constexpr std::size_t default_size_limit = std::size_t{1} << 30;

[[noreturn]] inline void refuse_size(std::size_t limit, std::string_view when = "") {
  throw InputError(phrase("larger than the limit of {} bytes{}: raise it with {}", limit, when,
                          Flag{"max-size"}));
}

} // namespace svgnorm::inline support
