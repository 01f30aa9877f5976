#pragma once

#include "geometry/center_arc.hpp"
#include "geometry/cubic.hpp"

#include <algorithm>

namespace svgnorm::geometry {

/// An upright bounding box. Curves add their extremes, not their control points.
struct Box {
  Point low{HUGE_VAL, HUGE_VAL};
  Point high{-HUGE_VAL, -HUGE_VAL};

  bool is_empty() const { return !(low.x <= high.x); }
  Point size() const { return is_empty() ? Point{} : high - low; }
  double larger_side() const { return std::fmax(size().x, size().y); }
  /// Maps the unit square to the box, as objectBoundingBox units do.
  Affine from_unit_square() const { return {size().x, 0, 0, size().y, low.x, low.y}; }

  Box grown(double margin) const {
    return is_empty() ? *this : Box{low - Point{margin, margin}, high + Point{margin, margin}};
  }
  bool overlaps(const Box& other) const {
    return low.x < other.high.x && other.low.x < high.x && low.y < other.high.y &&
           other.low.y < high.y;
  }
  /// If only at an edge.
  bool meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y;
  }
  bool contains(const Box& other) const {
    return low.x <= other.low.x && low.y <= other.low.y && other.high.x <= high.x &&
           other.high.y <= high.y;
  }

  /// Empty if they do not meet.
  Box cut_to(const Box& other) const {
    const Box both{{std::fmax(low.x, other.low.x), std::fmax(low.y, other.low.y)},
                   {std::fmin(high.x, other.high.x), std::fmin(high.y, other.high.y)}};
    return both.low.x <= both.high.x && both.low.y <= both.high.y ? both : Box{};
  }

  void add(Point point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  void add(const Cubic& curve);
  void add(Point start, const CenterArc& arc);
  void add(const Box& other, const Affine& map);
};

/// The upright box around the image of one.
inline Box mapped(const Box& box, const Affine& map) {
  Box image;
  image.add(box, map);
  return image;
}

inline Box box_between(Point a, Point b) {
  return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
}

} // namespace svgnorm::geometry
