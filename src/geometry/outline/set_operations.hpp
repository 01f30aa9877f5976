#pragma once

#include "geometry/outline/plane.hpp"
#include "geometry/outline/stroke_style.hpp"

#include <span>

namespace svgnorm::geometry {

// Each result is resolved: its loops follow one another, cross nothing, and have the inside on
// their left, so that either fill rule gives the same. All throw OutlineLimit.

Region union_of(const Plane& plane, Region loops, FillRule rule = FillRule::nonzero);
/// The same for loops that `split_at_crossings` has been through.
Region union_of_split(const Region& loops);
/// Whether the loops cross or touch, or wind twice around some place.
bool is_tangled(const Plane& plane, Region loops);

/// Where the loops wind neither once nor not at all.
Region miswound_part_of(const Plane& plane, Region loops);
/// Where the two fill rules differ.
Region evenly_wound_part_of(const Plane& plane, Region loops);
Region intersection(const Plane& plane, Region a, const Region& b);

struct Division {
  Region inside;
  Region outside;
};

/// The intersection and the difference.
Division divide(const Plane& plane, Region a, const Region& b);

/// What some paints leave to be seen. The two are resolved, and do not overlap.
struct Layer {
  Region ink;
  Region white;
};

/// What shows of up to 32 layers, each of which lies on the one before.
Layer stacked(const Plane& plane, std::span<const Layer> layers, bool keeps_white);

/// For a union: if no loop winds backwards, the edges need only be put together.
inline void add_to(Region& sum, const Region& more) {
  append_all(sum, more);
}

/// The parts of open lines that are inside the region or on its edge, in their order.
std::vector<Edge> lines_within(const Plane& plane, std::vector<Edge> lines, const Region& region);

/// The parts of a path's lines that are inside a region, as open contours. A contour that is inside
/// as a whole stays as it is.
/// So does a piece of a curve that nowhere strays more than `reach` outside.
Path clipped_lines(Plane& plane, const Path& path, const Region& region, double reach);

} // namespace svgnorm::geometry
