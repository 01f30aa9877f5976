#pragma once

#include "geometry/outline/mosaic.hpp"

namespace svgnorm {

/// Gives each face that is thinner than the tolerance, and each such hair of a larger face, to the
/// face beside it. Its two sides would cross once each is rebuilt by itself.
void remove_slivers(const Plane& plane, Mosaic& mosaic);

} // namespace svgnorm
