#pragma once

#include "geometry/affine.hpp"

#include <span>

namespace svgnorm::geometry {

/// A cubic Bézier curve. Lines and quadratics are held as the cubics that draw them.
struct Cubic {
  Point p0, p1, p2, p3;

  /// From a start and the one, two or three points that follow it in a path.
  static Cubic from_points(Point start, std::span<const Point> rest);

  Point at(double t) const {
    const double s = 1 - t;
    return p0 * (s * s * s) + p1 * (3 * s * s * t) + p2 * (3 * s * t * t) + p3 * (t * t * t);
  }
  Point velocity(double t) const {
    const double s = 1 - t;
    return (p1 - p0) * (3 * s * s) + (p2 - p1) * (6 * s * t) + (p3 - p2) * (3 * t * t);
  }

  struct Spot {
    double t;
    Point point;
    Point velocity;
  };
  Spot spot_at(double t) const { return {t, at(t), velocity(t)}; }
  /// The stretch between two spots of one curve.
  static Cubic joining(const Spot& from, const Spot& to) {
    const double third = (to.t - from.t) / 3;
    return {from.point, from.point + from.velocity * third, to.point - to.velocity * third,
            to.point};
  }
  Cubic between(double from, double to) const { return joining(spot_at(from), spot_at(to)); }

  Cubic mapped(const Affine& map) const {
    return {map.map(p0), map.map(p1), map.map(p2), map.map(p3)};
  }
  /// The greatest distance from the start to another control point.
  double size() const;
};

struct Interval {
  double low = 0;
  double high = 0;
};

/// The values that a one-dimensional cubic with these control values takes.
Interval range_of_cubic(double v0, double v1, double v2, double v3);

} // namespace svgnorm::geometry
