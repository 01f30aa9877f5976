#include "geometry/toolpath/misfit.hpp"
#include "geometry/toolpath/arc_fit.hpp"

namespace svgnorm {

Misfit misfit_of(std::span<const Point> points, const Curve& curve) {
  Misfit misfit;
  if (curve.is_line()) {
    for (const Point point : points) {
      misfit.outside =
          std::max(misfit.outside, distance_to_segment(point, curve.start(), curve.end()));
    }
    return misfit;
  }
  const Point center = center_of(curve);
  const double radius = radius_of(curve);
  const double sweep = signed_sweep(curve);
  double run = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Point from = points[i - 1];
    const Point to = points[i];
    misfit.outside = std::max(misfit.outside, length(to - center) - radius);
    misfit.inside = std::max(misfit.inside, radius - distance_to_segment(center, from, to));
    run += length(to - from);
    if (cross(from - center, to - center) * sweep < 0) {
      return {HUGE_VAL, HUGE_VAL};
    }
  }
  return std::abs(run - radius * curve.sweep) < radius + 0.1 * run ? misfit
                                                                   : Misfit{HUGE_VAL, HUGE_VAL};
}

} // namespace svgnorm
