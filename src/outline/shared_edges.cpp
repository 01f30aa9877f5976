#include "outline/shared_edges.hpp"
#include "outline/edge.hpp"
#include <algorithm>
#include <numeric>
#include <tuple>

namespace svgnorm {
namespace {

/// A part of the endless line that `way` and `offset` give.
struct LinePart {
  GridPoint way;
  GridArea offset;
  GridPoint from;
  GridPoint to;
};

} // namespace

bool has_shared_edges(const Path& path, double scale, double least_length) {

  const auto on_grid = [&](Point point) {
    return GridPoint{std::llrint(point.x * scale), std::llrint(point.y * scale)};
  };
  std::vector<LinePart> parts;
  std::vector<std::array<std::int64_t, 6>> curves;
  for (const Contour& contour : path) {
    for (const Curve& curve : contour.curves) {
      const auto [from, to] = std::minmax({on_grid(curve.start()), on_grid(curve.end())});
      if (from == to || length(curve.end() - curve.start()) <= least_length) {
        continue;
      }
      if (curve.kind != Curve::Kind::line) {
        const GridPoint handles = on_grid(curve.points.p1 + curve.points.p2);
        curves.push_back({from.x, from.y, to.x, to.y, handles.x, handles.y});
        continue;
      }
      const std::int64_t steps = std::gcd(to.x - from.x, to.y - from.y);
      const GridPoint way{(to.x - from.x) / steps, (to.y - from.y) / steps};
      parts.push_back({way, side_of({}, way, from), from, to});
    }
  }
  std::sort(parts.begin(), parts.end(), [](const LinePart& a, const LinePart& b) {
    return std::tie(a.way.x, a.way.y, a.offset, a.from.x, a.from.y) <
           std::tie(b.way.x, b.way.y, b.offset, b.from.x, b.from.y);
  });
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const LinePart& before = parts[i - 1];
    LinePart& part = parts[i];
    if (before.way != part.way || before.offset != part.offset || !(part.from < before.to)) {
      continue;
    }
    const GridPoint end = std::min(before.to, part.to);
    if (length(Point{static_cast<double>(end.x - part.from.x),
                     static_cast<double>(end.y - part.from.y)}) > least_length * scale) {
      return true;
    }
    part.to = std::max(before.to, part.to);
  }
  std::sort(curves.begin(), curves.end());
  return std::adjacent_find(curves.begin(), curves.end()) != curves.end();
}

} // namespace svgnorm
