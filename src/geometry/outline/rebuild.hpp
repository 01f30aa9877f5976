#pragma once

#include "geometry/outline/plane.hpp"

namespace svgnorm::geometry {

/// The path around a resolved region. Each run of edges becomes a piece of the curve that it came
/// from; only offsets of Bézier curves and ellipses are fitted, to within `fit_tolerance`. Each
/// curve says how much it has used.
Path curves_of(const Plane& plane, const Region& region, double fit_tolerance);

/// The same for edges in a row. Unless they are a ring, their two ends stay where they are.
Contour curves_along(const Plane& plane, Region edges, bool is_ring, double fit_tolerance);

/// The loops of a resolved region, without what is thinner than the chords can tell: the lenses,
/// cracks and specks that arise where two polylines stand for one curve. `drops_thin_loops` also
/// drops whole loops that are thinner than the tolerance.
std::vector<Region> loops_without_slivers(const Plane& plane, const Region& region,
                                          bool drops_thin_loops);

/// Whether nothing but slivers is inside a resolved region.
inline bool is_negligible(const Plane& plane, const Region& region) {
  return loops_without_slivers(plane, region, false).empty();
}

} // namespace svgnorm::geometry
