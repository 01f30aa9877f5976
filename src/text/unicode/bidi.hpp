#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace svgnorm {

// The Unicode Bidirectional Algorithm, UAX #9, for one paragraph on one line.

/// The embedding level of each character: odd for right to left. One that rule X9 removes gets
/// that of the character before it.
std::vector<std::uint8_t> bidi_levels(std::u32string_view text, bool is_right_to_left);

/// The indices of things with those levels, from left to right.
std::vector<std::size_t> visual_order(std::span<const std::uint8_t> levels);

} // namespace svgnorm
