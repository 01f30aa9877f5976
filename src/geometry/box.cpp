#include "geometry/box.hpp"

#include <algorithm>

namespace svgnorm::geometry {

void Box::add(const Cubic& curve) {
  const Interval x = range_of_cubic(curve.p0.x, curve.p1.x, curve.p2.x, curve.p3.x);
  const Interval y = range_of_cubic(curve.p0.y, curve.p1.y, curve.p2.y, curve.p3.y);
  add(Point{x.low, y.low});
  add(Point{x.high, y.high});
}

void Box::add(Point start, const CenterArc& arc) {
  add(start);
  add(start + arc.end);
  // An extreme lies at the angle of (cosine, sine), and `rise` beyond the start. It is on the arc
  // if it is nearer to the middle than the start is. Nothing cancels, so a flat arc keeps its
  // digits.
  for (const auto axis : {&Point::x, &Point::y}) {
    const double reach = length({arc.tangent.*axis, arc.inward.*axis});
    for (const double side : {-1, 1}) {
      const double sine = side * arc.tangent.*axis;
      const double cosine = -side * arc.inward.*axis;
      const double rise = cosine > 0 ? sine * (sine / (reach + cosine)) : reach - cosine;
      if (sine * arc.half_turn.y > rise * arc.half_turn.x) {
        Point extreme = start;
        extreme.*axis += side * rise;
        add(extreme);
      }
    }
  }
}

void Box::add(const Box& other, const Affine& map) {
  if (other.is_empty()) {
    return;
  }
  for (const Point corner : {other.low, other.high, Point{other.low.x, other.high.y},
                             Point{other.high.x, other.low.y}}) {
    add(map.map(corner));
  }
}

} // namespace svgnorm::geometry
