#pragma once

#include "geometry/toolpath/track.hpp"

namespace svgnorm::geometry {

/// The contour as few lines and circular arcs. Corners and circular arcs stay as they are. No curve
/// of the result has an error above `tolerance`, unless its source had.
Contour fit_arcs(const Contour& contour, double tolerance);

/// A line this many tolerances long was drawn as one, unless it is a facet among its like.
inline constexpr double shortest_side = 4;

/// Appends lines and circular arcs for curves in a row that have no corner. Where `is_smooth`,
/// they keep the tangents at their ends, as arcs or biarcs (Bolton 1975).
void append_fitted_run(std::span<const Curve> run, double tolerance, bool is_smooth,
                       std::vector<Curve>& curves);

/// The circular arc between two points that turns through `sweep`, toward y if that is positive.
Curve arc_between(Point start, Point end, double sweep);

/// Of a circular arc: signed as for `arc_between`.
inline double signed_sweep(const Curve& arc) {
  return cross(arc.points.p1, arc.points.p2) < 0 ? -arc.sweep : arc.sweep;
}
inline double radius_of(const Curve& arc) {
  return length(arc.points.p2);
}
inline Point center_of(const Curve& arc) {
  return arc.start() + arc.points.p2;
}

} // namespace svgnorm::geometry
