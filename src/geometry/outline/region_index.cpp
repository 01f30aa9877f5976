#include "geometry/outline/region_index.hpp"
#include "geometry/outline/set_operations.hpp"
#include <algorithm>

namespace svgnorm::geometry {
namespace {

// Loops that wind around each point of the box as these do, with short cuts outside it.
// Two edges that lie beyond one side of the box become one.
Region shortened_outside(const Plane& plane, const Region& loops, const Box& box) {
  const GridPoint low = plane.snapped(box.low);
  const GridPoint high = plane.snapped(box.high);
  const auto sides_of = [&](GridPoint point) {
    return (point.x < low.x ? 1U : 0U) | (point.x > high.x ? 2U : 0U) |
           (point.y < low.y ? 4U : 0U) | (point.y > high.y ? 8U : 0U);
  };
  Region shortened;
  for (Edge edge : loops) {
    while (!shortened.empty() && shortened.back().to == edge.from &&
           (sides_of(shortened.back().from) & sides_of(edge.from) & sides_of(edge.to)) != 0) {
      edge = {shortened.back().from, edge.to};
      shortened.pop_back();
    }
    if (edge.from != edge.to) {
      shortened.push_back(edge);
    }
  }
  return shortened;
}

// Where many shapes share a straight side, each would leave a vertex on it.
Region without_straight_joints(const Plane& plane, const Region& loops) {
  Region joined;
  for (const Edge& edge : loops) {
    Edge* const last = joined.empty() ? nullptr : &joined.back();
    if (last != nullptr && last->to == edge.from && side_of(last->from, last->to, edge.to) == 0 &&
        plane.is_line(last->source) && plane.is_line(edge.source)) {
      *last = {last->from, edge.to};
    } else {
      joined.push_back(edge);
    }
  }
  return joined;
}

} // namespace

RegionIndex::RegionIndex(const Plane& plane, Region region, Parts parts)
    : plane_(plane), parts_(parts), whole_(std::move(region)), bounds_(bounds_of(plane, whole_)) {}

RegionIndex::Cell& RegionIndex::cell_at(const std::array<std::int64_t, 3>& place) {
  const std::lock_guard lock(*cells_mutex_);
  return cells_[place];
}

void RegionIndex::make(Cell& cell, const Region& around, const Box& box) const {
  const std::lock_guard lock(cell.mutex);
  if (cell.is_made) {
    return;
  }
  if (parts_ == Parts::rough) {
    cell.region = shortened_outside(plane_, around, box);
  } else {
    Division parts = divide(plane_, frame_of(plane_, box),
                            shortened_outside(plane_, around, box.grown(plane_.tolerance())));
    cell.region = std::move(parts.inside);
    cell.is_full = parts.outside.empty();
  }
  cell.is_made = true;
}

// A cell is twice as wide as the step between cells, so any box of up to one step lies in one.
RegionIndex::Part RegionIndex::near(const Box& box) {
  constexpr std::size_t few_edges = 24;
  static const Region nothing;
  const Box wanted = box.grown(plane_.tolerance());
  if (!wanted.overlaps(bounds_)) {
    return {nothing, false};
  }
  const Region* region = &whole_;
  double step = bounds_.larger_side() / 4;
  for (std::int64_t level = 0; region->size() > few_edges && step >= wanted.larger_side();
       ++level, step /= 2) {
    const Point place{std::floor((wanted.low.x - bounds_.low.x) / step),
                      std::floor((wanted.low.y - bounds_.low.y) / step)};
    Cell& cell = cell_at({level, std::llrint(place.x), std::llrint(place.y)});
    const Point low = bounds_.low + place * step;
    make(cell, *region, {low, low + Point{2 * step, 2 * step}});
    if (cell.is_full) {
      return {cell.region, true};
    }
    region = &cell.region;
  }
  return {*region, false};
}

void GrowingUnion::add(Region resolved) {
  const std::size_t own_size = resolved.size();
  for (; !parts_.empty() && parts_.back().whole().size() <= 2 * resolved.size();
       parts_.pop_back()) {
    add_to(resolved, parts_.back().whole());
  }
  parts_.emplace_back(plane_,
                      resolved.size() == own_size
                          ? std::move(resolved)
                          : without_straight_joints(plane_, union_of(plane_, std::move(resolved))),
                      RegionIndex::Parts::rough);
}

Region GrowingUnion::uncovered(const Box& box) {
  Region covers;
  for (RegionIndex& part : parts_) {
    add_to(covers, shortened_outside(plane_, part.near(box).region, box.grown(plane_.tolerance())));
  }
  return divide(plane_, frame_of(plane_, box), covers).outside;
}

} // namespace svgnorm::geometry
