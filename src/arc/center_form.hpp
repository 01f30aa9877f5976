#pragma once

#include "geometry/center_arc.hpp"

#include <optional>

// From each way of giving an arc to its centre form.

namespace svgnorm::arc {

/// An arc as path data gives it, with its start moved to the origin.
struct EndpointArc {
  Point end;
  double rx = 0;
  double ry = 0;
  double rotation_degrees = 0;
  bool large = false;
  bool clockwise = false; ///< on screen, where y points down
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

} // namespace svgnorm::arc
