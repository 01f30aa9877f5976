#include "outline/region_index.hpp"
#include "outline/set_operations.hpp"
#include <algorithm>

namespace svgnorm {

RegionIndex::RegionIndex(const Plane& plane, Region region)
    : plane_(plane), whole_(std::move(region)), bounds_(bounds_of(plane, whole_)) {}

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
    const auto [entry, is_new] =
        cells_.try_emplace({level, std::llrint(place.x), std::llrint(place.y)});
    Cell& cell = entry->second;
    if (is_new) {
      const Point low = bounds_.low + place * step;
      const Region frame = frame_of(plane_, {low, low + Point{2 * step, 2 * step}});
      Division parts = divide(plane_, frame, *region);
      cell = {std::move(parts.inside), parts.outside.empty()};
    }
    if (cell.is_full) {
      return {cell.region, true};
    }
    region = &cell.region;
  }
  return {*region, false};
}

} // namespace svgnorm
