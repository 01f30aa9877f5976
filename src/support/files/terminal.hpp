#pragma once

#include "support/files/descriptor.hpp"

namespace svgnorm {

/// If standard error is broken there is nowhere to say so.
inline void print_to_stderr(std::string_view text) {
  write_all(standard_error, text);
}

} // namespace svgnorm
