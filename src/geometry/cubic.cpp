#include "geometry/cubic.hpp"

#include <algorithm>

namespace svgnorm::geometry {

Cubic Cubic::from_points(Point start, std::span<const Point> rest) {
  const Point end = rest.back();
  if (rest.size() == 3) {
    return {start, rest[0], rest[1], end};
  }
  const Point control = rest.size() == 2 ? rest[0] : lerp(start, end, 0.5);
  return {start, lerp(start, control, 2.0 / 3), lerp(end, control, 2.0 / 3), end};
}

double Cubic::size() const {
  return std::max({length(p1 - p0), length(p2 - p0), length(p3 - p0)});
}

Interval range_of_cubic(double v0, double v1, double v2, double v3) {
  Interval range{std::min(v0, v3), std::max(v0, v3)};
  if (std::min(v1, v2) >= range.low && std::max(v1, v2) <= range.high) {
    return range;
  }
  // The derivative is a t^2 + 2b t + c, scaled so that its squares stay in range.
  const double scale = std::abs(v1 - v0) + std::abs(v2 - v1) + std::abs(v3 - v2);
  const double a = (v3 - v0 + 3 * (v1 - v2)) / scale;
  const double b = (v2 - 2 * v1 + v0) / scale;
  const double c = (v1 - v0) / scale;
  const double q = -(b + std::copysign(std::sqrt(std::max(0.0, b * b - a * c)), b));
  for (const double t : {a != 0 ? q / a : 0, q != 0 ? c / q : 0}) {
    if (t > 0 && t < 1) {
      const double s = 1 - t;
      const double value = s * s * s * v0 + 3 * s * t * (s * v1 + t * v2) + t * t * t * v3;
      range = {std::min(range.low, value), std::max(range.high, value)};
    }
  }
  return range;
}

} // namespace svgnorm::geometry
