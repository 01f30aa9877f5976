#pragma once

#include "geometry/outline/mosaic.hpp"
#include "support/lists.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace svgnorm::geometry {

/// An edge as one of its faces sees it: twice its index, and one more if it is walked backwards.
using HalfEdge = std::uint32_t;

/// The loops around the faces, each of which has its face on the left.
class FaceLoops {
public:
  explicit FaceLoops(const Mosaic& mosaic)
      : mosaic_(mosaic), starts_border_(2 * mosaic.edges.size()) {
    std::vector<HalfEdge> next = links();
    for (HalfEdge first = 0; first < next.size(); ++first) {
      std::vector<HalfEdge> loop;
      for (HalfEdge half = first; next[half] != done; half = std::exchange(next[half], done)) {
        loop.push_back(half);
      }
      if (!loop.empty()) {
        loops.push_back(std::move(loop));
      }
    }
  }

  Tint tint_of(HalfEdge half) const {
    return half % 2 == 0 ? mosaic_.sides[half / 2].left : mosaic_.sides[half / 2].right;
  }
  /// More than two edges meet at its start.
  bool starts_border(HalfEdge half) const { return starts_border_[half]; }

  GridPoint start_of(HalfEdge half) const {
    return half % 2 == 0 ? mosaic_.edges[half / 2].from : mosaic_.edges[half / 2].to;
  }

  Point way_of(HalfEdge half) const { return way_between(start_of(half), start_of(half ^ 1)); }

  Region edges_of(std::span<const HalfEdge> halves) const {
    return list_of(halves.size(), [&](std::size_t i) {
      Edge edge = mosaic_.edges[halves[i] / 2];
      edge.winding = 1;
      return halves[i] % 2 == 0 ? edge : edge.reversed();
    });
  }

  std::vector<std::vector<HalfEdge>> loops;

private:
  static constexpr HalfEdge done = UINT32_MAX;

  // The way on is the next one clockwise, which keeps apart faces that touch at a point.
  std::vector<HalfEdge> links() {
    std::vector<HalfEdge> around(starts_border_.size());
    std::iota(around.begin(), around.end(), 0U);
    std::sort(around.begin(), around.end(), [&](HalfEdge a, HalfEdge b) {
      const GridPoint hub = start_of(a);
      if (hub != start_of(b)) {
        return hub < start_of(b);
      }
      const bool rises = hub < start_of(a ^ 1);
      return rises != (hub < start_of(b ^ 1)) ? rises
                                              : side_of(hub, start_of(a ^ 1), start_of(b ^ 1)) > 0;
    });
    std::vector<HalfEdge> next(around.size());
    for (std::size_t first = 0, end = 0; first < around.size(); first = end) {
      while (end < around.size() && start_of(around[end]) == start_of(around[first])) {
        ++end;
      }
      for (std::size_t i = first; i < end; ++i) {
        next[around[i] ^ 1] = around[(i == first ? end : i) - 1];
        starts_border_[around[i]] = end - first > 2;
      }
    }
    return next;
  }

  const Mosaic& mosaic_;
  std::vector<bool> starts_border_;
};

} // namespace svgnorm::geometry
