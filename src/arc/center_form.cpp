#include "arc/center_form.hpp"

#include <algorithm>

namespace svgnorm::arc {

std::optional<CenterArc> to_center(const EndpointArc& arc) {
  // F.6.6, steps 1 and 2.
  const double rx = std::abs(arc.rx);
  const double ry = std::abs(arc.ry);
  if (rx == 0 || ry == 0 || arc.end == Point{}) {
    return std::nullopt;
  }

  // F.6.5, step 1: the half chord, on the ellipse scaled to a circle of the larger radius.
  const double given_radius = std::max(rx, ry);
  const Point shape{rx / given_radius, ry / given_radius};
  const Point axis = rx == ry ? Point{1, 0} : direction_of(arc.rotation_degrees);
  const Point half{dot(axis, arc.end) / 2 / shape.x, cross(axis, arc.end) / 2 / shape.y};
  const double half_length = length(half);

  // F.6.6, step 3. The root would blow a last-place error up to 1e-8, so that counts as a fit.
  const bool grows = half_length >= given_radius * (1 - 4e-16);
  const double radius = grows ? half_length : given_radius;
  const double sine = half_length / radius;
  const double cosine = std::sqrt((1 - sine) * (1 + sine)) * (arc.large ? -1 : 1);

  // The tangent at the start is the chord, turned back by half the sweep.
  const Point along = half / half_length;
  const Point across = Point{-along.y, along.x} * (arc.clockwise ? 1 : -1);
  const Point x_axis = axis * (shape.x * radius);
  const Point y_axis = Point{-axis.y, axis.x} * (shape.y * radius);
  const auto to_user = [&](Point unit) { return x_axis * unit.x + y_axis * unit.y; };
  return CenterArc{.tangent = to_user(along * cosine - across * sine),
                   .inward = to_user(along * sine + across * cosine),
                   .end = arc.end,
                   .sweep = 2 * maths::atan2(sine, cosine),
                   .half_turn = {cosine, sine},
                   .larger_radius = radius};
}

CenterArc arc_between(const Affine& axes, double start, double sweep) {
  const Point outward = unit_vector(start);
  const double angle = std::abs(sweep);
  CenterArc unit{.tangent = Point{-outward.y, outward.x} * (sweep < 0 ? -1 : 1),
                 .inward = outward * -1,
                 .end = {},
                 .sweep = angle,
                 .half_turn = unit_vector(angle / 2),
                 .larger_radius = 1};
  unit.end = angle < 2 * pi ? unit.at(angle) : Point{};
  return unit.mapped(axes);
}

CenterArc arc_with_sagitta(Point end, double sagitta) {
  const double half_chord = length(end) / 2;
  const double sweep = 4 * maths::atan2(std::abs(sagitta), half_chord);
  const double radius = (half_chord * (half_chord / sagitta) + sagitta) / 2;
  const Point along = end / (2 * half_chord) * std::abs(radius);
  const Point left = Point{end.y, -end.x} / (2 * half_chord) * radius;
  CenterArc arc = arc_between({left.x, left.y, along.x, along.y}, -sweep / 2, sweep);
  arc.end = end;
  return arc;
}

double parameter_of_seen_angle(double angle, double rx, double ry) {
  const double parameter = maths::atan2(rx * maths::sin(angle), ry * maths::cos(angle));
  return angle + std::remainder(parameter - angle, 2 * pi);
}

} // namespace svgnorm::arc
