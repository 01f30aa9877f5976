#include "toolpath/track.hpp"
#include "toolpath/box_tree.hpp"

namespace svgnorm {
namespace {

std::size_t farthest_vertex(const Contour& contour, Point from) {
  const auto found = std::max_element(contour.curves.begin(), contour.curves.end(),
                                      [&](const Curve& a, const Curve& b) {
                                        return length(a.start() - from) < length(b.start() - from);
                                      });
  return static_cast<std::size_t>(found - contour.curves.begin());
}

bool lie_near(const std::vector<Point>& points, const std::vector<Point>& line, double reach) {
  std::vector<Box> boxes;
  for (std::size_t i = 1; i < line.size(); ++i) {
    boxes.push_back(box_between(line[i - 1], line[i]).grown(reach));
  }
  const BoxTree tree(boxes);
  return std::all_of(points.begin(), points.end(), [&](Point point) {
    bool is_near = false;
    tree.for_each_meeting({point, point}, [&](std::size_t i) {
      is_near = is_near || distance_to_segment(point, line[i], line[i + 1]) <= reach;
    });
    return is_near;
  });
}

} // namespace

std::vector<Point> chord_points(const Contour& contour, double flatness) {
  std::vector<Point> points{contour.start};
  for (const Curve& curve : contour.curves) {
    const int count = curve.kind == Curve::Kind::line
                          ? 1
                          : static_cast<int>(std::min(curve.chord_count(flatness), 1e5));
    for (int i = 1; i <= count; ++i) {
      points.push_back(curve.at(static_cast<double>(i) / count));
    }
  }
  return points;
}

// It is the half between the two vertices that are farthest apart, less the steps across at its
// ends.
std::optional<Contour> line_along(const Contour& contour, double thickness) {
  const std::vector<Point> all = chord_points(contour, thickness / 10);
  double twice_area = 0;
  double perimeter = 0;
  for (std::size_t i = 1; i < all.size(); ++i) {
    twice_area += cross(all[i - 1] - all[0], all[i] - all[0]);
    perimeter += length(all[i] - all[i - 1]);
  }
  if (contour.curves.size() < 2 || std::abs(twice_area) >= thickness * perimeter) {
    return std::nullopt;
  }
  const std::size_t first = farthest_vertex(contour, contour.start);
  const std::size_t last = farthest_vertex(contour, contour.curves[first].start());
  Contour line{contour.curves[first].start(), {}};
  for (std::size_t i = first; i != last; i = (i + 1) % contour.curves.size()) {
    line.curves.push_back(contour.curves[i]);
  }
  const auto is_step = [&](const Curve& curve) {
    return length(curve.end() - curve.start()) < thickness;
  };
  if (line.curves.size() > 1 && is_step(line.curves.back())) {
    line.curves.pop_back();
  } else if (line.curves.size() > 1 && is_step(line.curves.front())) {
    line.curves.erase(line.curves.begin());
    line.start = line.curves[0].start();
  }
  return !line.curves.empty() && lie_near(all, chord_points(line, thickness / 10), thickness)
             ? std::optional(line)
             : std::nullopt;
}

} // namespace svgnorm
