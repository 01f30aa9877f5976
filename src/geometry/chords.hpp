#pragma once

#include "geometry/box_tree.hpp"
#include "geometry/curve.hpp"

namespace svgnorm::geometry {

/// Calls `visit(t)` at the end of each chord. A line is one chord. A curve gets at least `least`,
/// all within `flatness` of it.
template <typename Visit>
void for_each_chord(const Curve& curve, double flatness, double least, const Visit& visit) {
  constexpr double most = 1e5;
  const double count = curve.is_line() ? 1 : std::clamp(curve.chord_count(flatness), least, most);
  for (int chord = 1; chord <= count; ++chord) {
    visit(chord / count);
  }
}

/// The ends of those chords, for curves in a row.
std::vector<Point> chord_points(std::span<const Curve> curves, double flatness, double least = 1);

/// Straight segments, indexed for questions about a point.
class ChordIndex {
public:
  using Chord = std::pair<Point, Point>;

  explicit ChordIndex(std::vector<Chord> chords);
  /// From each point to the next.
  explicit ChordIndex(std::span<const Point> points);

  bool passes_near(Point point, double reach) const;
  bool passes_near_all(std::span<const Point> points, double reach) const;
  /// For chords that close.
  int winding_around(Point point) const;

private:
  std::vector<Chord> chords_;
  BoxTree tree_;
};

/// What a chord adds to the winding number of a point, by crossing a ray from it toward higher x.
inline int crossing_of(Point from, Point to, Point point) {
  const bool crosses = (from.y <= point.y) != (to.y <= point.y) &&
                       (cross(to - from, point - from) > 0) == (from.y < to.y);
  return !crosses ? 0 : from.y < to.y ? 1 : -1;
}

} // namespace svgnorm::geometry
