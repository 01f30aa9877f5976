#pragma once

#include "geometry/outline/plane.hpp"

namespace svgnorm::geometry {

/// Splits edges until any two are equal, or meet only at their ends. They keep their order.
/// This is iterated snap rounding (Hobby 1999; Halperin and Packer 2002): an edge bends to every
/// vertex that it passes within half a grid step of, so a shared edge leaves no crack.
/// A coarse chord is made fine where another edge comes near it. Returns how many cuts were made.
/// Throws OutlineLimit.
std::size_t split_at_crossings(const Plane& plane, std::vector<Edge>& edges);

/// Where whole arcs run along each other on one circle, as the round caps and joins at a shared
/// point do, each stretch is left once, with the sum of their windings. Their chords would cross
/// each other all the way.
Region with_circles_shared(Plane& plane, Region loops);

} // namespace svgnorm::geometry
