#pragma once

#include "outline/plane.hpp"
#include <array>
#include <map>

namespace svgnorm {

/// A resolved region, cut up as needed so that a small shape meets only the edges near it.
class RegionIndex {
public:
  RegionIndex(const Plane& plane, Region region);

  const Region& whole() const { return whole_; }

  struct Part {
    const Region& region; ///< the same as the whole inside the box, and a little around it
    bool fills_box;       ///< if false, it may still do so
  };

  Part near(const Box& box);

private:
  struct Cell {
    Region region;
    bool is_full = false;
  };

  const Plane& plane_;
  Region whole_;
  Box bounds_;
  std::map<std::array<std::int64_t, 3>, Cell> cells_; ///< by level, column and row
};

} // namespace svgnorm
