#pragma once

#include "geometry/curve.hpp"
#include "geometry/outline/edge.hpp"

namespace svgnorm::inline geometry {

// A pinch is a point where an outline touches itself. Extruded, it gives a solid that is no
// manifold. The paths here have no arcs, and their points times `scale` are whole numbers.

/// The vertices that lie on another, or on a line, in order.
std::vector<GridPoint> pinches_of(const Path& path, double scale);

/// Moves each vertex at a pinch into its own ink, and returns the farthest that one has gone.
double part_at_pinches(Path& path, double scale);

} // namespace svgnorm::inline geometry
