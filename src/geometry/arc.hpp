#pragma once

#include "geometry/affine.hpp"

#include <optional>

namespace svgnorm {

/// An arc as path data gives it, with its start moved to the origin.
struct EndpointArc {
  Point end;
  double rx = 0;
  double ry = 0;
  double rotation_degrees = 0;
  bool large = false;
  bool clockwise = false; ///< on screen, where y points down
};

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

/// SVG 1.1, F.6.5 and F.6.6. Gives nothing for an arc that is drawn as a line.
std::optional<CenterArc> to_center(const EndpointArc& arc);

/// From the parameter `start` through `sweep` radians, clockwise on screen if that is positive.
/// `axes` maps the unit circle to the ellipse.
CenterArc arc_between(const Affine& axes, double start, double sweep);

/// The circular arc to `end` whose middle is `sagitta` off the chord's, to the left on screen if
/// that is positive. Neither may be zero.
CenterArc arc_with_sagitta(Point end, double sagitta);

/// The parameter of the point that is seen at `angle` from an ellipse's centre (Cridge 2015).
double parameter_of_seen_angle(double angle, double rx, double ry);

} // namespace svgnorm
