#include "geometry/outline/growing_union.hpp"
#include "geometry/outline/set_operations.hpp"

namespace svgnorm {

namespace {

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

} // namespace svgnorm
