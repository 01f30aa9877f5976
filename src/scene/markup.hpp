#pragma once

#include "geometry/box.hpp"
#include "path/number.hpp"

namespace svgnorm {

// Pieces of the result's XML.

/// Appends ` name="value"`, with the value escaped.
void append_attribute(std::string& out, std::string_view name, std::string_view value);

inline std::string rounded_text(double value, int decimals) {
  return to_text(Decimal::rounded(value, decimals));
}
inline std::string significant_text(double value, int digits) {
  return to_text(Decimal::significant(value, digits));
}

/// As x, y, width and height.
void append_box(std::string& out, const Box& box);

/// Unless it is 1, to within what eight bits can show.
void append_opacity(std::string& out, std::string_view name, double opacity);

} // namespace svgnorm
