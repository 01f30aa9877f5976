#pragma once

#include "geometry/point.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace svgnorm::geometry {

/// Topology is decided on a grid of whole numbers, where every test is exact.
struct GridPoint {
  std::int64_t x = 0;
  std::int64_t y = 0;

  friend bool operator==(GridPoint, GridPoint) = default;
  friend bool operator<(GridPoint a, GridPoint b) { return a.x != b.x ? a.x < b.x : a.y < b.y; }
};

inline GridPoint nearest_grid_point(Point point) {
  return {std::llrint(point.x), std::llrint(point.y)};
}

inline Point way_between(GridPoint from, GridPoint to) {
  return {static_cast<double>(to.x - from.x), static_cast<double>(to.y - from.y)};
}

/// Doubles still place a crossing to a small part of a grid step at this size.
inline constexpr double largest_grid_coordinate = 4e13;

__extension__ using GridArea = __int128;

/// Twice the area of the triangle: above 0 if `point` is left of the way, with y pointing up.
inline GridArea side_of(GridPoint from, GridPoint to, GridPoint point) {
  return GridArea{to.x - from.x} * (point.y - from.y) -
         GridArea{to.y - from.y} * (point.x - from.x);
}

inline constexpr std::size_t most_chords_in_one = UINT8_MAX;

using SourceId = std::uint32_t;
inline constexpr SourceId no_source = UINT32_MAX;

/// A chord that remembers which piece of which curve it stands for.
struct Edge {
  GridPoint from;
  GridPoint to;
  double t_from = 0;
  double t_to = 1;
  SourceId source = no_source;
  std::int8_t winding = 1;  ///< what it adds on its left; 0 for a part of an open line
  std::uint8_t operand = 0; ///< in a set operation

  /// Above 1, it is a coarse chord that stands for so many, until something comes near it. Its
  /// curve keeps within 27 degrees of its direction.
  std::uint8_t chords = 1;

  Point way() const { return way_between(from, to); }
  Edge reversed() const { return {to, from, t_to, t_from, source, winding, operand, chords}; }
};

/// Closed loops of edges. What they wind around is inside.
using Region = std::vector<Edge>;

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

  bool contains(const GridBox& other) const {
    return low.x <= other.low.x && low.y <= other.low.y && other.high.x <= high.x &&
           other.high.y <= high.y;
  }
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

} // namespace svgnorm::geometry
