#pragma once

#include "outline/plane.hpp"

namespace svgnorm {

/// The path around a resolved region. Each run of edges becomes a piece of the curve that it came
/// from; only offsets of Bézier curves and ellipses are fitted, which may use `fit_share` of the
/// plane's tolerance, up to 0.6. Each curve says how much it has used.
Path rebuilt(const Plane& plane, const Region& region, double fit_share);

} // namespace svgnorm
