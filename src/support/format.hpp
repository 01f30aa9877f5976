#pragma once

#include "support/namespaces.hpp"

#include <fmt/core.h>

#include <string>

namespace svgnorm::support {

std::string format_packed(fmt::string_view pattern, fmt::format_args arguments);

/// fmt::format, compiled once. Debian has no static fmt, and the shared one slows start-up.
template <typename... Args>
std::string formatted(fmt::format_string<const Args&...> pattern, const Args&... arguments) {
#if FMT_VERSION >= 100000
  return format_packed(pattern.get(), fmt::make_format_args(arguments...));
#else
  return format_packed(pattern, fmt::make_format_args(arguments...));
#endif
}

/// "1 file", "2 files".
std::string counted(std::size_t count, std::string_view noun);

/// Text from the input, made safe for one line of a terminal.
std::string printable(std::string_view text);

/// The start of `text`, printable and in quotes.
std::string excerpt(std::string_view text);

} // namespace svgnorm::support
