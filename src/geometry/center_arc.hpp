#pragma once

#include "geometry/affine.hpp"

namespace svgnorm::geometry {

/// An arc as the affine image of an arc of the unit circle, with its start at the origin.
/// The centre is never added to anything, so a huge radius costs a flat arc no digits.
struct CenterArc {
  Point tangent; ///< image of the unit tangent at the start
  Point inward;  ///< from the start to the centre
  Point end;
  double sweep = 0; ///< radians of the ellipse's parameter, above 0
  Point half_turn;  ///< (cos, sin) of half the sweep
  double larger_radius = 0;

  /// Maps a point of the unit circle's frame: x along the tangent, y toward the centre.
  Point from_unit(Point unit) const { return tangent * unit.x + inward * unit.y; }
  Point at(double angle) const;
  Point velocity(double angle) const;
  /// The greatest distance from the centre to a point of the arc.
  double reach() const;
  CenterArc mapped(const Affine& map) const;
  bool is_finite() const;
};

} // namespace svgnorm::geometry
