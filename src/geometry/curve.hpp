#pragma once

#include "geometry/box.hpp"

#include <cstdint>
#include <vector>

namespace svgnorm::geometry {

/// One segment of a path, of any kind, in absolute coordinates.
struct Curve {
  enum class Kind : std::uint8_t { line, quad, cubic, arc };

  Kind kind = Kind::line;
  /// An arc has its tangent in p1 and the way to its centre in p2, as CenterArc does.
  Cubic points;
  double sweep = 0; ///< of an arc, in radians
  double error = 0; ///< how far it may be from the true edge that it stands for

  static Curve line(Point start, Point end, double error = 0) {
    const Cubic points{start, lerp(start, end, 1.0 / 3), lerp(end, start, 1.0 / 3), end};
    return {Kind::line, points, 0, error};
  }
  /// From a start and the one, two or three points that follow it in a path.
  static Curve bezier(Point start, std::span<const Point> rest) {
    if (rest.size() == 3) {
      return {Kind::cubic, {start, rest[0], rest[1], rest[2]}};
    }
    return rest.size() == 1 ? line(start, rest[0])
                            : Curve{Kind::quad, Cubic::from_points(start, rest)};
  }
  static Curve arc(Point start, const CenterArc& arc) {
    return {Kind::arc, {start, arc.tangent, arc.inward, start + arc.end}, arc.sweep};
  }
  /// Around `center`, from `center + spoke` through `angle`, toward y if that is positive.
  static Curve circular(Point center, Point spoke, double angle);

  Point start() const { return points.p0; }
  Point end() const { return points.p3; }
  Point chord() const { return end() - start(); }
  /// Of an arc: maps the unit circle's frame, as CenterArc::from_unit does.
  Affine axes() const { return {points.p1.x, points.p1.y, points.p2.x, points.p2.y}; }
  Point quad_control() const { return lerp(points.p0, points.p1, 1.5); }
  Point at(double t) const;
  Point velocity(double t) const;
  /// Of length 1, also at an end where the velocity vanishes. Zero for a point.
  Point direction(double t) const;
  /// Runs backwards if `to` is below `from`.
  Curve between(double from, double to) const;
  Curve mapped(const Affine& map) const;
  CenterArc as_arc() const;

  bool is_line() const { return kind == Kind::line; }
  bool is_arc() const { return kind == Kind::arc; }
  bool is_bezier() const { return kind == Kind::quad || kind == Kind::cubic; }
  bool is_point() const;
  /// An arc whose two radii differ by at most `slack`.
  bool is_circular(double slack) const;
  /// How many chords of equal parameter length stay within `flatness` of it.
  double chord_count(double flatness) const;
};

/// A subpath. With no curve it is a lone move, which draws nothing but has markers.
struct Contour {
  Point start;
  std::vector<Curve> curves; ///< if it is closed, with the line back to the start
  bool is_closed = false;
  Point dot_direction{1, 0}; ///< which way the caps face if it has no length
                             // For markers, which stand at the vertices as they are written.
  std::uint32_t closes = 0;  ///< how many of the last curves are a `Z`
  bool has_move = true;      ///< false if it goes on from a `Z`, with no vertex of its own

  bool is_dot() const;
};

using Path = std::vector<Contour>;

inline Point end_of(const Contour& contour) {
  return contour.curves.empty() ? contour.start : contour.curves.back().end();
}

inline bool is_loop(const Contour& contour) {
  return end_of(contour) == contour.start && !contour.is_dot();
}

/// All of it is within `slack` of one straight line, so it has no inside.
bool is_flat(const Contour& contour, double slack);
Contour reversed(const Contour& contour);
/// Of curves in a row, closed by a line. Above 0 if they turn from x toward y.
double signed_area(std::span<const Curve> curves);

Path mapped(const Path& path, const Affine& map);
Box bounds_of(std::span<const Contour> contours, const Affine& map = {});
inline Box bounds_of(const Contour& contour, const Affine& map = {}) {
  return bounds_of(std::span(&contour, 1), map);
}
/// Each contour's move counts as one.
std::size_t segment_count(const Path& path);
Path polygon(std::span<const Point> corners);
Path rectangle(const Box& box);
/// It starts on the right, and turns from x toward y.
Contour circular_contour(Point center, double radius);

} // namespace svgnorm::geometry
