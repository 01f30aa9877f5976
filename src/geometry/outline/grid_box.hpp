#pragma once

#include "geometry/outline/edge.hpp"

#include <algorithm>

namespace svgnorm {

struct GridBox {
  GridPoint low;
  GridPoint high;

  static GridBox of(const Edge& edge) {
    return {{std::min(edge.from.x, edge.to.x), std::min(edge.from.y, edge.to.y)},
            {std::max(edge.from.x, edge.to.x), std::max(edge.from.y, edge.to.y)}};
  }
  GridBox grown(std::int64_t by) const {
    return {{low.x - by, low.y - by}, {high.x + by, high.y + by}};
  }
  void add(const GridBox& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
  }

  std::int64_t width() const { return high.x - low.x; }
  std::int64_t height() const { return high.y - low.y; }
  std::int64_t span() const { return width() + height(); }

  bool touches(const GridBox& other, std::int64_t gap) const {
    return low.x <= other.high.x + gap && other.low.x <= high.x + gap &&
           low.y <= other.high.y + gap && other.low.y <= high.y + gap;
  }
  /// Wholly on one side of the edge's line. Doubles err by far less than the step that is added.
  bool is_beside(const Edge& edge, std::int64_t gap) const {
    const Point way = edge.way();
    const Point size = way_between(low, grown(2 * gap + 2).high);
    return std::abs(cross(way, way_between(edge.from, low) + way_between(edge.from, high))) >
           std::abs(way.x) * size.y + std::abs(way.y) * size.x;
  }
};

} // namespace svgnorm
