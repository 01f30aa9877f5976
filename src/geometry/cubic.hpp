#pragma once

#include "geometry/affine.hpp"

#include <span>

namespace svgnorm {

/// A cubic Bézier curve. Lines and quadratics are held as the cubics that draw them.
struct Cubic {
  Point p0, p1, p2, p3;

  /// From a start and the one, two or three points that follow it in a path.
  static Cubic from_points(Point start, std::span<const Point> rest);

  Point at(double t) const;
  Point velocity(double t) const;
  Cubic between(double from, double to) const;
  Cubic mapped(const Affine& map) const;
  /// The greatest distance from the start to another control point.
  double size() const;
};

struct Interval {
  double low = 0;
  double high = 0;
};

/// The values that a one-dimensional cubic with these control values takes.
Interval range_of_cubic(double v0, double v1, double v2, double v3);

} // namespace svgnorm
