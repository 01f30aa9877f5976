#pragma once

#include "geometry/affine.hpp"

#include <string>

namespace svgnorm {

/// For an attribute, to ten significant digits.
std::string transform_text(const Affine& map);

} // namespace svgnorm
