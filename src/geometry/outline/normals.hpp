#pragma once

#include "geometry/curve.hpp"

#include <optional>

namespace svgnorm::geometry {

/// A place on a curve where the pen lies across it.
struct Normal {
  double t = 0;
  Point at;
  Point right; ///< of length 1, with y pointing up
  /// How many chords of equal parameter the offsets need since the normal before. Above 1, the pen
  /// does not pivot there.
  std::size_t chords = 1;
};

/// The parameters inside a Bézier curve where it stops and turns back.
std::vector<double> cusps_of(const Curve& curve);

/// Normals so close that the chords between their tips, at `reach` on either side, stay within
/// `flatness` of the true offsets. The curve has no cusp. Where it turns by less than
/// `coarse_turn`, and gently, one step may stand for many chords.
std::vector<Normal> normals_of(const Curve& curve, double reach, double flatness,
                               double coarse_turn);

/// How far along `right` the lines of two normals meet, if they do so within `reach` on that side.
std::optional<double> crossing_distance(const Normal& a, const Normal& b, double reach);

} // namespace svgnorm::geometry
