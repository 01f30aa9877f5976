#pragma once

#include "geometry/glyph/quadratic_spline.hpp"

namespace svgnorm {

/// A span of an outline, with the spline that stands for it.
struct FittedSpan {
  Span truth;
  QuadraticSpline spline;
  double tolerance = 0;
};

using GlyphContour = std::vector<FittedSpan>;

/// Moves points, within the tolerance, until the splines neither cross nor touch. False if some
/// still do.
bool part_splines(std::vector<GlyphContour>& contours);

} // namespace svgnorm
