#pragma once

#include "geometry/curve.hpp"

namespace svgnorm {

/// A line this many tolerances long was drawn as one, unless it is a facet among its like.
inline constexpr double shortest_side = 4;

/// Appends lines and circular arcs for curves in a row that have no corner. Where `is_smooth`,
/// they keep the tangents at their ends, as arcs or biarcs (Bolton 1975).
void append_fitted_run(std::span<const Curve> run, double tolerance, bool is_smooth,
                       std::vector<Curve>& curves);

} // namespace svgnorm
