#pragma once

#include "geometry/curve.hpp"
#include "outline/edge.hpp"

namespace svgnorm {

// A pinch is a point where an outline touches itself. Extruded, it gives a solid that is no
// manifold. The paths here have no arcs, and their points times `scale` are whole numbers.

/// The vertices that lie on another, or on a line, in order.
std::vector<GridPoint> pinches_of(const Path& path, double scale);

/// How many steps of the grid `part_at` moves a vertex, at most.
inline constexpr double parting_steps = 2.8;

/// Moves each vertex at one of the pinches into its own ink.
void part_at(const std::vector<GridPoint>& pinches, Path& path, double scale, bool is_second_try);

} // namespace svgnorm
