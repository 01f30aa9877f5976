#include "geometry/glyph/glyph.hpp"

#include <algorithm>

namespace svgnorm::geometry {
namespace {

void add_arc_extremes(const Curve& arc, double Point::*axis, std::vector<double>& places) {
  const double first = maths::atan2(-(arc.points.p1.*axis), arc.points.p2.*axis);
  for (int half_turns = 0; half_turns < 4; ++half_turns) {
    places.push_back((first + half_turns * pi) / arc.sweep);
  }
}

void add_bezier_extremes(const Cubic& curve, double Point::*axis, std::vector<double>& places) {
  const double a = (curve.p3 - curve.p0 + (curve.p1 - curve.p2) * 3).*axis;
  const double b = (curve.p0 - curve.p1 * 2 + curve.p2).*axis * 2;
  const double c = (curve.p1 - curve.p0).*axis;
  if (const double discriminant = b * b - 4 * a * c; discriminant > 0) {
    const double q = -(b + std::copysign(std::sqrt(discriminant), b)) / 2;
    places.push_back(a != 0 ? q / a : 0);
    places.push_back(c / q);
  }
}

} // namespace

std::vector<Curve> split_at_extremes(const Curve& curve) {
  std::vector<double> places;
  for (const auto axis : {&Point::x, &Point::y}) {
    if (curve.is_arc()) {
      add_arc_extremes(curve, axis, places);
    } else if (curve.is_bezier()) {
      add_bezier_extremes(curve.points, axis, places);
    }
  }
  std::erase_if(places, [](double t) { return !(t > 1e-6 && t < 1 - 1e-6); });
  if (places.empty()) {
    return {curve};
  }
  std::sort(places.begin(), places.end());
  places.push_back(1);
  std::vector<Curve> pieces;
  double from = 0;
  for (const double to : places) {
    if (to > from) {
      pieces.emplace_back(curve.between(from, to)).error = curve.error;
    }
    from = to;
  }
  return pieces;
}

} // namespace svgnorm::geometry
