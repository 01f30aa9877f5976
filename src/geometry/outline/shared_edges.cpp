#include "geometry/outline/shared_edges.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace svgnorm::geometry {

void SharedEdgeFinder::add(const Path& path, std::size_t owner) {
  curves_.reserve(32);
  lines_.reserve(16);
  for (const Contour& contour : path) {
    for (const Curve& curve : contour.curves) {
      const Point chord = curve.chord();
      const auto [from, to] = std::minmax({on_grid(curve.start()), on_grid(curve.end())});
      if (from == to || dot(chord, chord) <= least_length_ * least_length_) {
        continue;
      }
      if (!curve.is_line()) {
        const GridPoint handles = on_grid(curve.points.p1 + curve.points.p2);
        curves_.push_back({{from.x, from.y, to.x, to.y, handles.x, handles.y}, owner});
        continue;
      }
      const std::int64_t steps = std::gcd(to.x - from.x, to.y - from.y);
      const GridPoint way{(to.x - from.x) / steps, (to.y - from.y) / steps};
      lines_.push_back({way, side_of({}, way, from), from, to, owner});
    }
  }
}

std::optional<SharedEdgeFinder::Owners> SharedEdgeFinder::find_lines() {
  const auto rank = [](const LinePart& part) {
    return std::tie(part.way.x, part.way.y, part.offset, part.from.x, part.from.y, part.to.x,
                    part.to.y, part.owner);
  };
  std::sort(lines_.begin(), lines_.end(),
            [&](const LinePart& a, const LinePart& b) { return rank(a) < rank(b); });
  for (std::size_t i = 1; i < lines_.size(); ++i) {
    const LinePart& before = lines_[i - 1];
    LinePart& part = lines_[i];
    if (before.way != part.way || before.offset != part.offset || !(part.from < before.to)) {
      continue;
    }
    const GridPoint end = std::min(before.to, part.to);
    if (length(way_between(part.from, end)) > least_length_ * scale_) {
      return Owners(before.owner, part.owner);
    }
    if (part.to < before.to) {
      part.to = before.to;
      part.owner = before.owner;
    }
  }
  return std::nullopt;
}

std::optional<SharedEdgeFinder::Owners> SharedEdgeFinder::find() {
  std::sort(curves_.begin(), curves_.end());
  const auto same =
      std::adjacent_find(curves_.begin(), curves_.end(),
                         [](const auto& a, const auto& b) { return a.first == b.first; });
  return same != curves_.end() ? std::optional(Owners(same[0].second, same[1].second))
                               : find_lines();
}

} // namespace svgnorm::geometry
