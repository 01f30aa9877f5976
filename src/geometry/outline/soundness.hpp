#pragma once

#include "geometry/curve.hpp"
#include "geometry/outline/edge.hpp"

namespace svgnorm::geometry {

// Judges a finished outline by its own numbers, whatever made them.

/// No two of its curves meet but in a row, and it winds once around its ink. False for arcs.
bool is_simple(const Path& path);

/// Whether a disc `depth` across fits where the path winds twice or backwards, as it does beside
/// each crossing. One down to three quarters of that may count too. Throws OutlineLimit.
bool overlaps_itself(const Path& path, double depth);

/// The same for a path whose parts may each run either way round.
bool crosses_itself(const Path& path, double depth);

// A pinch is a point where an outline touches itself. Extruded, it gives a solid that is no
// manifold. The paths here have no arcs, and their points times `scale` are whole numbers.

/// The vertices that lie on another, or on a line, in order.
std::vector<GridPoint> pinches_of(const Path& path, double scale);

/// Moves each vertex at a pinch into its own ink, and returns the farthest that one has gone.
double part_at_pinches(Path& path, double scale);

/// Parts a path where it touches itself, and polygons also where they cross by a hair. That moves
/// it by a few steps of its grid. Throws OutlineLimit.
Path fit_for_a_solid(Path path, double scale);

} // namespace svgnorm::geometry
