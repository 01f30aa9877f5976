#pragma once

#include "geometry/curve.hpp"

namespace svgnorm::inline geometry {

/// The straight pieces of open contours that lie on one line, within `slack`, and touch or overlap,
/// become one piece. Meant for many copies of few lines, as in a hatching.
Path with_straight_runs_joined(Path path, double slack);

} // namespace svgnorm::inline geometry
