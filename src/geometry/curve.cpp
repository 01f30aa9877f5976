#include "geometry/curve.hpp"

#include <algorithm>
#include <array>

namespace svgnorm::geometry {

Curve Curve::circular(Point center, Point spoke, double angle) {
  const Point across = left_of(spoke);
  const auto [sine, cosine] = maths::sin_cos(angle);
  const Point end = center + spoke * cosine + across * sine;
  return {
      Kind::arc, {center + spoke, across * (angle < 0 ? -1 : 1), spoke * -1, end}, std::abs(angle)};
}

Point Curve::at(double t) const {
  if (t == 0 || t == 1) {
    return t == 0 ? start() : end();
  }
  if (!is_arc()) {
    return is_line() ? lerp(start(), end(), t) : points.at(t);
  }
  const auto [sine, cosine] = maths::sin_cos(t * sweep / 2);
  return start() + (points.p1 * cosine + points.p2 * sine) * (2 * sine);
}

Point Curve::velocity(double t) const {
  if (!is_arc()) {
    return points.velocity(t);
  }
  const auto [sine, cosine] = maths::sin_cos(t * sweep);
  return (points.p1 * cosine + points.p2 * sine) * sweep;
}

Point Curve::direction(double t) const {
  Point way = is_line() ? chord() : velocity(t);
  if (is_bezier()) {
    const Point whole = chord();
    const double least =
        1e-14 * (dot(whole, whole) + dot(points.p2 - points.p1, points.p2 - points.p1));
    way = dot(way, way) > least ? way : t < 0.5 ? points.p2 - start() : end() - points.p1;
    way = dot(way, way) > least ? way : whole;
  }
  const double size = length(way);
  return size > 0 ? way / size : way;
}

Curve Curve::between(double from, double to) const {
  if (is_line()) {
    return line(at(from), at(to));
  }
  if (!is_arc()) {
    const Cubic backwards{points.p3, points.p2, points.p1, points.p0};
    return {kind, from == 0 && to == 1   ? points
                  : from == 1 && to == 0 ? backwards
                                         : points.between(from, to)};
  }
  const auto [sine, cosine] = maths::sin_cos(from * sweep);
  return {kind,
          {at(from), (points.p1 * cosine + points.p2 * sine) * (to < from ? -1 : 1),
           points.p2 * cosine - points.p1 * sine, at(to)},
          std::abs(to - from) * sweep};
}

Curve Curve::mapped(const Affine& map) const {
  Curve result{kind, points.mapped(map), sweep, error};
  if (is_arc()) {
    result.points.p1 = map.map_vector(points.p1);
    result.points.p2 = map.map_vector(points.p2);
  }
  return result;
}

CenterArc Curve::as_arc() const {
  return {points.p1, points.p2, chord(), sweep, unit_vector(sweep / 2), axes().largest_scale()};
}

bool Curve::is_point() const {
  return !is_arc() && start() == end() &&
         (is_line() || (points.p1 == start() && points.p2 == start()));
}

bool Curve::is_circular(double slack) const {
  return is_arc() && axes().largest_scale() - axes().smallest_scale() <= slack;
}

// A chord is within an eighth of the greatest acceleration, times the step squared (Wang 1984).
double Curve::chord_count(double flatness) const {
  const auto& [p0, p1, p2, p3] = points;
  const double acceleration =
      is_line()  ? 0
      : is_arc() ? axes().largest_scale() * sweep * sweep
                 : 6 * std::max(length(p0 - p1 * 2 + p2), length(p1 - p2 * 2 + p3));
  return std::max({1.0, std::ceil(std::sqrt(acceleration / (8 * flatness))), std::ceil(sweep / 2)});
}

bool Contour::is_dot() const {
  return !curves.empty() && all_of(curves, [](const Curve& curve) { return curve.is_point(); });
}

bool is_flat(const Contour& contour, double slack) {
  Point way;
  for (const Curve& curve : contour.curves) {
    if (curve.is_arc()) {
      return false;
    }
    for (const Point point : {curve.points.p3, curve.points.p1, curve.points.p2}) {
      const Point spoke = point - contour.start;
      // The shorter of the two is measured from the line of the longer.
      const double longer = std::max(dot(way, way), dot(spoke, spoke));
      if (cross(way, spoke) * cross(way, spoke) > slack * slack * longer) {
        return false;
      }
      way = dot(spoke, spoke) > dot(way, way) ? spoke : way;
    }
  }
  return true;
}

Contour reversed(const Contour& contour) {
  Contour back{end_of(contour), {}, contour.is_closed, contour.dot_direction};
  back.curves.reserve(contour.curves.size());
  for (std::size_t i = contour.curves.size(); i-- > 0;) {
    Curve& curve = back.curves.emplace_back(contour.curves[i].between(1, 0));
    curve.points.p0 = contour.curves[i].end();
    curve.points.p3 = contour.curves[i].start();
    curve.error = contour.curves[i].error;
  }
  return back;
}

// By Green's theorem, measured from the start, so that a far-away origin costs no digits.
double signed_area(std::span<const Curve> curves) {
  double sum = 0;
  for (const Curve& curve : curves) {
    const auto [p0, p1, p2, p3] = curve.mapped(Affine::translation(curves[0].start() * -1)).points;
    if (!curve.is_bezier()) {
      sum += 10 * (cross(p0, p3) + cross(p1, p2) * (curve.sweep - maths::sin(curve.sweep)));
    } else {
      sum += 6 * (cross(p0, p1) + cross(p2, p3)) +
             3 * (cross(p0, p2) + cross(p1, p2) + cross(p1, p3)) + cross(p0, p3);
    }
  }
  return sum / 20;
}

Path mapped(const Path& path, const Affine& map) {
  Path result = path;
  for (Contour& contour : result) {
    contour.start = map.map(contour.start);
    for (Curve& curve : contour.curves) {
      curve = curve.mapped(map);
    }
  }
  return result;
}

Box bounds_of(std::span<const Contour> contours, const Affine& map) {
  Box box;
  const auto add = [&](const Curve& curve) {
    box.add(curve.start());
    box.add(curve.end());
    if (curve.is_arc()) {
      box.add(curve.start(), curve.as_arc());
    } else if (curve.is_bezier() && !box.contains(box_between(curve.points.p1, curve.points.p2))) {
      box.add(curve.points);
    }
  };
  const bool is_in_place = map == Affine{};
  for (const Contour& contour : contours) {
    for (const Curve& curve : contour.curves) {
      is_in_place ? add(curve) : add(curve.mapped(map));
    }
  }
  return box;
}

std::size_t segment_count(const Path& path) {
  return total_of(path, [](const Contour& contour) { return 1 + contour.curves.size(); });
}

Path polygon(std::span<const Point> corners) {
  Path path(1);
  path[0].start = corners.empty() ? Point{} : corners[0];
  path[0].is_closed = true;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    path[0].curves.push_back(Curve::line(corners[i], corners[(i + 1) % corners.size()]));
  }
  return path;
}

Path rectangle(const Box& box) {
  return polygon(
      std::array{box.low, Point{box.high.x, box.low.y}, box.high, Point{box.low.x, box.high.y}});
}

Contour circular_contour(Point center, double radius) {
  const Point spoke{radius, 0};
  return {center + spoke, {Curve::circular(center, spoke, 2 * pi)}, true};
}

} // namespace svgnorm::geometry
