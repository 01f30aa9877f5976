#pragma once

#include <string_view>

namespace svgnorm::text {

// Lists of family names in lower case, with commas between, the best first.

/// What a generic family, or for an empty name no family at all, stands for. The first are what
/// Chromium takes on Linux, Windows and macOS.
std::string_view families_for_generic(std::string_view name);

/// The families whose letters are as wide as that one's. May be empty.
std::string_view families_with_metrics_of(std::string_view name);

/// What a name such as "Arial-BoldMT" or "Arial Bold" says, if it is of a family with such a group.
struct StyledName {
  std::string_view families;
  bool is_bold = false;
  bool is_slanted = false;
};
StyledName parse_styled_name(std::string_view name);

/// Tried before all others, for a character that the named fonts lack.
std::string_view fallback_families(char32_t code);

} // namespace svgnorm::text
