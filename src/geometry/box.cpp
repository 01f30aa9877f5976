#include "geometry/box.hpp"

#include <algorithm>

namespace svgnorm {

void Box::add(Point point) {
  low = {std::min(low.x, point.x), std::min(low.y, point.y)};
  high = {std::max(high.x, point.x), std::max(high.y, point.y)};
}

void Box::add(const Cubic& curve) {
  const Interval x = range_of_cubic(curve.p0.x, curve.p1.x, curve.p2.x, curve.p3.x);
  const Interval y = range_of_cubic(curve.p0.y, curve.p1.y, curve.p2.y, curve.p3.y);
  add(Point{x.low, y.low});
  add(Point{x.high, y.high});
}

void Box::add(Point start, const CenterArc& arc) {
  add(start);
  add(start + arc.end);
  // A coordinate turns back every half turn.
  for (const double turning :
       {maths::atan2(-arc.tangent.x, arc.inward.x), maths::atan2(-arc.tangent.y, arc.inward.y)}) {
    for (const double angle : {turning, turning + pi, turning + 2 * pi}) {
      if (angle > 0 && angle < arc.sweep) {
        add(start + arc.at(angle));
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

} // namespace svgnorm
