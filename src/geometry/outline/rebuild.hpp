#pragma once

#include "geometry/outline/plane.hpp"

namespace svgnorm::inline geometry {

/// The path around a resolved region. Each run of edges becomes a piece of the curve that it came
/// from; only offsets of Bézier curves and ellipses are fitted, to within `fit_tolerance`. Each
/// curve says how much it has used.
Path curves_of(const Plane& plane, const Region& region, double fit_tolerance);

/// The same for edges in a row. Unless they are a ring, their two ends stay where they are.
Contour curves_along(const Plane& plane, Region edges, bool is_ring, double fit_tolerance);

} // namespace svgnorm::inline geometry
