#pragma once

#include "geometry/curve.hpp"

namespace svgnorm {

struct MarkerPlace {
  Point at;
  double degrees = 0; ///< of the path there, by SVG 2, 13.7.4
};

/// One for each vertex, in order.
std::vector<MarkerPlace> marker_places(const Path& path);

} // namespace svgnorm
