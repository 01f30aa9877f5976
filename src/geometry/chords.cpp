#include "geometry/chords.hpp"

namespace svgnorm::geometry {

std::vector<Point> chord_points(std::span<const Curve> curves, double flatness, double least) {
  std::vector<Point> points(curves.empty() ? 0 : 1, curves.empty() ? Point{} : curves[0].start());
  for (const Curve& curve : curves) {
    for_each_chord(curve, flatness, least, [&](double t) { points.push_back(curve.at(t)); });
  }
  return points;
}

ChordIndex::ChordIndex(std::vector<Chord> chords)
    : chords_(std::move(chords)), tree_(list_of(chords_.size(), [&](std::size_t i) {
        return box_between(chords_[i].first, chords_[i].second);
      })) {}

ChordIndex::ChordIndex(std::span<const Point> points)
    : ChordIndex(list_of(std::max<std::size_t>(points.size(), 1) - 1,
                         [&](std::size_t i) { return Chord(points[i], points[i + 1]); })) {}

bool ChordIndex::passes_near(Point point, double reach) const {
  return tree_.any_meeting(Box{point, point}.grown(reach), [&](std::size_t index) {
    return distance_to_segment(point, chords_[index].first, chords_[index].second) <= reach;
  });
}

bool ChordIndex::passes_near_all(std::span<const Point> points, double reach) const {
  return all_of(points, [&](Point point) { return passes_near(point, reach); });
}

int ChordIndex::winding_around(Point point) const {
  int winding = 0;
  tree_.for_each_meeting({point, {HUGE_VAL, point.y}}, [&](std::size_t index) {
    winding += crossing_of(chords_[index].first, chords_[index].second, point);
  });
  return winding;
}

} // namespace svgnorm::geometry
