#include "geometry/chords.hpp"
#include "geometry/toolpath/track.hpp"

namespace svgnorm::geometry {
namespace {

// A few points tell. One on the polygon's edge does not, since a neighbour may share that.
bool lies_in(const Contour& contour, const ChordIndex& polygon, double reach) {
  constexpr std::size_t most_points = 8;
  const std::size_t step = 1 + contour.curves.size() / most_points;
  bool is_inside = true;
  bool is_told = false;
  for (std::size_t i = 0; i < contour.curves.size() && is_inside; i += step) {
    const Point point = contour.curves[i].at(0.5);
    if (!polygon.passes_near(point, reach)) {
      is_told = true;
      is_inside = polygon.winding_around(point) != 0;
    }
  }
  return is_inside && (is_told || !is_loop(contour));
}

} // namespace

void for_each_nested(std::span<const Contour* const> contours, double flatness,
                     const std::function<bool(std::size_t, std::size_t)>& skips,
                     const std::function<void(std::size_t, std::size_t)>& visit) {
  const auto boxes = transformed(contours, [](const Contour* one) { return bounds_of(*one); });
  const auto size_of = [&](std::size_t index) {
    return boxes[index].size().x + boxes[index].size().y;
  };
  const std::vector<std::size_t> order = order_by(contours.size(), size_of);
  const BoxTree tree(transformed(contours, [](const Contour* one) {
    return Box{one->start, one->start};
  }));
  for (const std::size_t outer : order) {
    if (is_flat(*contours[outer], flatness)) {
      continue;
    }
    std::optional<ChordIndex> polygon;
    const Box reach = boxes[outer].grown(flatness);
    tree.for_each_meeting(reach, [&](std::size_t inner) {
      if (size_of(inner) >= size_of(outer) - flatness || !reach.contains(boxes[inner]) ||
          skips(inner, outer)) {
        return;
      }
      if (!polygon) {
        std::vector<Point> points = chord_points(contours[outer]->curves, flatness);
        points.push_back(contours[outer]->start);
        polygon.emplace(points);
      }
      if (lies_in(*contours[inner], *polygon, 2 * flatness)) {
        visit(inner, outer);
      }
    });
  }
}

} // namespace svgnorm::geometry
