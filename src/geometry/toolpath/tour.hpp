#pragma once

#include "geometry/point.hpp"
#include <cstdint>
#include <optional>
#include <vector>

namespace svgnorm::geometry {

/// Something that a tool must visit: a line between two entries, which it may follow either way, or
/// a loop, which it may enter at any entry and leaves there.
struct Stop {
  std::vector<Point> entries;
  bool is_loop = false;
};

struct TourStep {
  std::uint32_t stop = 0;
  std::uint32_t entry = 0; ///< where it enters
};

/// An order with little travel, from `from` if the tool is somewhere already. It starts from the
/// nearest neighbour's tour, and improves that by 2-opt (Croes 1958) and Or-opt (Or 1976) moves
/// among near stops. Then it tries `kicks` times to leave that local optimum, by swapping two short
/// runs (Martin, Otto and Felten 1991). The search is bounded by work.
std::vector<TourStep> short_tour(const std::vector<Stop>& stops, std::optional<Point> from,
                                 std::size_t kicks = 0);

} // namespace svgnorm::geometry
