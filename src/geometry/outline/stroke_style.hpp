#pragma once

#include <cstdint>
#include <vector>

namespace svgnorm::geometry {

enum class LineCap : std::uint8_t { butt, round, square };
enum class LineJoin : std::uint8_t { miter, round, bevel };
enum class FillRule : std::uint8_t { nonzero, evenodd };

/// How a path is stroked. Lengths are in the path's own units.
struct StrokeStyle {
  double width = 1;
  LineCap cap = LineCap::butt;
  LineJoin join = LineJoin::miter;
  double miter_limit = 4;
  std::vector<double> dashes = {}; ///< empty for a solid line; else their sum is above 0
  double dash_offset = 0;
};

} // namespace svgnorm::geometry
