#pragma once

#include <string_view>
#include <vector>

namespace svgnorm {

/// For each character, whether a line may start with it, by the Unicode Line Breaking Algorithm
/// (UAX #14). Thai and its like break only at spaces.
std::vector<bool> break_places(std::u32string_view text);

/// The same, but between two ASCII characters as Chromium does: it keeps an address in one piece.
std::vector<bool> browser_break_places(std::u32string_view text);

} // namespace svgnorm
