#pragma once

#include "geometry/box.hpp"
#include "svg/path/number.hpp"

namespace svgnorm::scene {

inline double to_decimals(double value, int decimals) {
  return Decimal::rounded(value, decimals).to_double();
}
inline double to_digits(double value, int digits) {
  return Decimal::significant(value, digits).to_double();
}

// Numbers as the text of attributes.

inline std::string rounded_text(double value, int decimals) {
  return svg::to_text(Decimal::rounded(value, decimals));
}
inline std::string significant_text(double value, int digits) {
  return svg::to_text(Decimal::significant(value, digits));
}

/// As x, y, width and height.
void append_box(std::string& out, const Box& box);

std::string view_box_text(const Box& box);

} // namespace svgnorm::scene
