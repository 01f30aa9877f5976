#pragma once

#include "geometry/maths.hpp"
#include "support/lists.hpp"

#include <cmath>
#include <numbers>

namespace svgnorm::geometry {

inline constexpr double pi = std::numbers::pi;

constexpr double to_radians(double degrees) {
  return degrees * (pi / 180);
}
constexpr double to_degrees(double radians) {
  return radians * (180 / pi);
}

/// A position or a displacement.
struct Point {
  double x = 0;
  double y = 0;

  friend bool operator==(Point, Point) = default;
};

constexpr Point operator+(Point a, Point b) {
  return {a.x + b.x, a.y + b.y};
}
constexpr Point operator-(Point a, Point b) {
  return {a.x - b.x, a.y - b.y};
}
constexpr Point operator*(Point a, double factor) {
  return {a.x * factor, a.y * factor};
}
constexpr Point operator/(Point a, double divisor) {
  return {a.x / divisor, a.y / divisor};
}
constexpr double dot(Point a, Point b) {
  return a.x * b.x + a.y * b.y;
}
constexpr double cross(Point a, Point b) {
  return a.x * b.y - a.y * b.x;
}
/// A quarter turn each, with y pointing up.
constexpr Point left_of(Point way) {
  return {-way.y, way.x};
}
constexpr Point right_of(Point way) {
  return {way.y, -way.x};
}
constexpr Point lerp(Point a, Point b, double t) {
  return a + (b - a) * t;
}

[[gnu::always_inline]] inline double length(Point a) {
  // Scaling is needed only where the squares overflow or vanish.
  const double squared = dot(a, a);
  if (squared > 1e-280 && squared < 1e280) [[likely]] {
    return std::sqrt(squared);
  }
  return maths::hypot(a.x, a.y);
}

inline double distance_to_segment(Point point, Point from, Point to) {
  const Point along = to - from;
  const double share = dot(point - from, along) / dot(along, along);
  return length(point - from - along * (share > 1 ? 1 : share > 0 ? share : 0));
}

/// From -pi to pi, positive from x toward y.
inline double angle_between(Point from, Point to) {
  return maths::atan2(cross(from, to), dot(from, to));
}

inline bool is_finite(Point a) {
  return std::isfinite(a.x) && std::isfinite(a.y);
}

/// (cos, sin) of an angle in radians.
inline Point unit_vector(double angle) {
  const auto [sine, cosine] = maths::sin_cos(angle);
  return {cosine, sine};
}

/// (cos, sin) of an angle, exact at multiples of 90 degrees.
inline Point direction_of(double degrees) {
  if (degrees == 0) {
    return {1, 0};
  }
  const double turn = std::remainder(degrees, 360.0);
  if (std::abs(turn) == 90) {
    return {0, turn / 90};
  }
  if (std::abs(turn) == 180) {
    return {-1, 0};
  }
  return unit_vector(to_radians(turn));
}

} // namespace svgnorm::geometry
