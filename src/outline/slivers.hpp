#pragma once

#include "outline/plane.hpp"

namespace svgnorm {

/// The loops of a resolved region, without what is thinner than the chords can tell: the lenses,
/// cracks and specks that arise where two polylines stand for one curve.
std::vector<Region> loops_without_slivers(const Plane& plane, const Region& region);

/// Whether nothing but slivers is inside a resolved region.
inline bool is_negligible(const Plane& plane, const Region& region) {
  return loops_without_slivers(plane, region).empty();
}

} // namespace svgnorm
