#pragma once

#include "arc/center_form.hpp"
#include "geometry/ruler.hpp"
#include "geometry/toolpath/arc_fit.hpp"

namespace svgnorm::api {

/// The point at a distance along one segment of the JSON format, and its direction there. `rest`
/// are its `points`, and `sweep` is 0 but for an arc.
inline std::pair<Point, Point> place_on_segment(Point start, std::span<const Point> rest,
                                                double sweep, double distance) {
  const Curve curve =
      sweep != 0 ? arc_between(start, rest.back(), to_radians(sweep)) : Curve::bezier(start, rest);
  const double t = Ruler(curve).parameter_at(distance);
  return {curve.at(t), curve.direction(t)};
}

} // namespace svgnorm::api
