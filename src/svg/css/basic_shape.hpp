#pragma once

#include "svg/css/value.hpp"

namespace svgnorm {

/// Two lengths from the left and the top, from one or two keywords or lengths.
std::optional<std::vector<Length>> position_of(const Components& parts);

/// Reads circle(), ellipse(), inset(), polygon() or path() into `value`: the radii and then the
/// centre, the four insets, or the points. A radius with the unit "closest" reaches the nearest
/// side. False for a form that is not worked out.
bool read_basic_shape(const Token& function, Value& value);

} // namespace svgnorm
