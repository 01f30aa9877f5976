#pragma once

#include "geometry/outline/plane.hpp"

namespace svgnorm::inline geometry {

/// The loops of a resolved region, without what is thinner than the chords can tell: the lenses,
/// cracks and specks that arise where two polylines stand for one curve. `drops_thin_loops` also
/// drops whole loops that are thinner than the tolerance.
std::vector<Region> loops_without_slivers(const Plane& plane, const Region& region,
                                          bool drops_thin_loops);

/// Whether nothing but slivers is inside a resolved region.
inline bool is_negligible(const Plane& plane, const Region& region) {
  return loops_without_slivers(plane, region, false).empty();
}

} // namespace svgnorm::inline geometry
