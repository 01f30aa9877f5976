#pragma once

#include "svg/css/color.hpp"

namespace svgnorm {

/// A hex colour, a named one, or a system colour.
std::optional<Color> literal_color_of(const Token& token, bool is_dark);

} // namespace svgnorm
