#pragma once

#include "api/options/settings.hpp"

// Readers of the values that pick, size and place. Each throws UsageError with what it expected.

namespace svgnorm {

Pick read_pick(std::string_view text);
/// Gives the text back, if it holds a rule.
std::string_view read_css(std::string_view text);
GivenLength read_length(std::string_view text);
GivenLength read_margin(std::string_view text);
std::array<GivenLength, 2> read_page(std::string_view text);

} // namespace svgnorm
