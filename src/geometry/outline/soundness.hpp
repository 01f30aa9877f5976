#pragma once

#include "geometry/curve.hpp"

namespace svgnorm::inline geometry {

// Judges a finished outline by its own numbers, whatever made them.

/// No two of its curves meet but in a row, and it winds once around its ink. False for arcs.
bool is_simple(const Path& path);

/// Whether a disc `depth` across fits where the path winds twice or backwards, as it does beside
/// each crossing. One down to three quarters of that may count too. Throws OutlineLimit.
bool overlaps_itself(const Path& path, double depth);

/// The same for a path whose parts may each run either way round.
bool crosses_itself(const Path& path, double depth);

} // namespace svgnorm::inline geometry
