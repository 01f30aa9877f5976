#pragma once

#include "outline/edge.hpp"
#include "outline/stroke_style.hpp"

namespace svgnorm {

// Each result is resolved: its loops follow one another, cross nothing, and have the inside on
// their left, so that either fill rule gives the same. All throw OutlineLimit.

Region union_of(Region loops, FillRule rule = FillRule::nonzero);
Region intersection(Region a, const Region& b);
Region difference(Region a, const Region& b);

/// For a union: if no loop winds backwards, the edges need only be put together.
inline void add_to(Region& sum, const Region& more) {
  sum.insert(sum.end(), more.begin(), more.end());
}

/// The parts of open lines that are inside the region or on its edge, in their order.
std::vector<Edge> lines_within(std::vector<Edge> lines, const Region& region);

} // namespace svgnorm
