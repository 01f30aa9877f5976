#pragma once

#include "geometry/outline/plane.hpp"
#include <array>
#include <map>
#include <memory>
#include <mutex>

namespace svgnorm::geometry {

/// A resolved region, cut up as needed so that a small shape meets only the edges near it.
class RegionIndex {
public:
  /// A rough part is much cheaper to make, but outside the box its loops may cross.
  enum class Parts : std::uint8_t { resolved, rough };

  RegionIndex(const Plane& plane, Region region, Parts parts = Parts::resolved);

  const Region& whole() const { return whole_; }

  struct Part {
    const Region& region; ///< the same as the whole inside the box, and a little around it
    bool fills_box;       ///< if false, it may still do so
  };

  /// Several threads may ask at once.
  Part near(const Box& box);

private:
  struct Cell {
    Region region;
    bool is_full = false;
    bool is_made = false;
    std::mutex mutex;
  };

  Cell& cell_at(const std::array<std::int64_t, 3>& place);
  void make(Cell& cell, const Region& around, const Box& box) const;

  const Plane& plane_;
  Parts parts_;
  Region whole_;
  Box bounds_;
  std::map<std::array<std::int64_t, 3>, Cell> cells_; ///< by level, column and row
  std::unique_ptr<std::mutex> cells_mutex_ = std::make_unique<std::mutex>();
};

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

} // namespace svgnorm::geometry
