#include "geometry/center_arc.hpp"

#include <algorithm>

namespace svgnorm::geometry {

Point CenterArc::at(double angle) const {
  const auto [half_sine, half_cosine] = maths::sin_cos(angle / 2);
  return from_unit({2 * half_sine * half_cosine, 2 * half_sine * half_sine});
}

Point CenterArc::velocity(double angle) const {
  return from_unit(unit_vector(angle));
}

double CenterArc::reach() const {
  // The squared distance is a sinusoid in twice the angle; see if its crest is on the arc.
  const Point u = inward / larger_radius;
  const Point v = tangent / larger_radius;
  double crest = maths::atan2(-2 * dot(u, v), dot(u, u) - dot(v, v)) / 2;
  if (crest < 0) {
    crest += pi;
  }
  return crest <= sweep ? larger_radius : std::max(length(inward), length(end - inward));
}

CenterArc CenterArc::mapped(const Affine& map) const {
  CenterArc result = *this;
  result.tangent = map.map_vector(tangent);
  result.inward = map.map_vector(inward);
  result.end = map.map_vector(end);
  result.larger_radius =
      Affine{result.tangent.x, result.tangent.y, result.inward.x, result.inward.y}.largest_scale();
  return result;
}

bool CenterArc::is_finite() const {
  return svgnorm::is_finite(tangent) && svgnorm::is_finite(inward) && svgnorm::is_finite(end) &&
         sweep > 0 && std::isnormal(larger_radius);
}

} // namespace svgnorm::geometry
