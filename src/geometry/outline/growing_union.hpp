#pragma once

#include "geometry/outline/region_index.hpp"

namespace svgnorm {

/// A union that is asked about while it grows. It is kept as a few parts, each over twice the size
/// of the next, so an edge is united only a few times. Throws OutlineLimit.
class GrowingUnion {
public:
  explicit GrowingUnion(const Plane& plane) : plane_(plane) {}

  void add(Region resolved);
  /// What it leaves open of the box, resolved.
  Region uncovered(const Box& box);

private:
  const Plane& plane_;
  std::vector<RegionIndex> parts_;
};

} // namespace svgnorm
