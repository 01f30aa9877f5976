#pragma once

#include "geometry/point.hpp"

#include <array>

namespace svgnorm::geometry {

/// SVG's matrix(a b c d e f): x' = ax + cy + e, y' = bx + dy + f.
struct Affine {
  double a = 1, b = 0, c = 0, d = 1, e = 0, f = 0;

  static Affine translation(Point by) { return {1, 0, 0, 1, by.x, by.y}; }
  static Affine scaling(double x, double y) { return {x, 0, 0, y, 0, 0}; }
  static Affine rotation(double degrees);

  Point map_vector(Point v) const { return {a * v.x + c * v.y, b * v.x + d * v.y}; }
  Point map(Point p) const { return map_vector(p) + Point{e, f}; }
  double determinant() const { return a * d - b * c; }
  Affine inverse() const;
  Affine linear() const { return {a, b, c, d, 0, 0}; }
  std::array<double, 6> entries() const { return {a, b, c, d, e, f}; }

  /// The most and the least that the map stretches any distance.
  double largest_scale() const;
  double smallest_scale() const;
  /// The geometric mean of those two.
  double mean_scale() const { return std::sqrt(std::abs(determinant())); }

  bool is_invertible() const;
  /// Invertible, and small enough that a product of a few such maps is finite.
  bool is_moderate() const;
  /// The tests below allow for the noise of a few products.
  bool is_identity() const;
  bool is_translation() const;
  /// Keeps circles round.
  bool is_even() const;
  /// Scales and moves, but does not turn, skew or mirror.
  bool is_upright() const;
  /// Sends upright boxes to upright boxes; may mirror, or turn by a right angle.
  bool keeps_axes() const;

  friend bool operator==(const Affine&, const Affine&) = default;
};

/// Applies `inner` first.
Affine operator*(const Affine& outer, const Affine& inner);

} // namespace svgnorm::geometry
