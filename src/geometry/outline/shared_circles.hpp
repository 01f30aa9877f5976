#pragma once

#include "geometry/outline/plane.hpp"

namespace svgnorm {

/// Where whole arcs run along each other on one circle, as the round caps and joins at a shared
/// point do, each stretch is left once, with the sum of their windings. Their chords would cross
/// each other all the way.
Region with_circles_shared(Plane& plane, Region loops);

} // namespace svgnorm
