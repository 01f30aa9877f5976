#include "geometry/toolpath/track.hpp"
#include "geometry/chords.hpp"
#include "geometry/ruler.hpp"

namespace svgnorm::geometry {
namespace {

std::size_t farthest_vertex(const Contour& contour, Point from) {
  const auto found = std::max_element(contour.curves.begin(), contour.curves.end(),
                                      [&](const Curve& a, const Curve& b) {
                                        return length(a.start() - from) < length(b.start() - from);
                                      });
  return static_cast<std::size_t>(found - contour.curves.begin());
}

} // namespace

Contour part_between(const Contour& contour, double from, double to) {
  Contour part;
  for (auto index = static_cast<std::size_t>(from);
       from < to && static_cast<double>(index) < to && index < contour.curves.size(); ++index) {
    const auto start = static_cast<double>(index);
    part.curves.push_back(
        contour.curves[index].between(std::max(from - start, 0.0), std::min(to - start, 1.0)));
  }
  part.start = part.curves.empty() ? contour.start : part.curves[0].start();
  return part;
}

// It is the half between the two vertices that are farthest apart, less the steps across at its
// ends.
std::optional<Contour> line_along(const Contour& contour, double thickness) {
  const std::vector<Point> all = chord_points(contour.curves, thickness / 10);
  const Path chords = polygon(all);
  if (contour.curves.size() < 2 ||
      2 * std::abs(signed_area(chords[0].curves)) >= thickness * length_of(chords)) {
    return std::nullopt;
  }
  const std::size_t first = farthest_vertex(contour, contour.start);
  const std::size_t last = farthest_vertex(contour, contour.curves[first].start());
  Contour line{contour.curves[first].start(), {}};
  for (std::size_t i = first; i != last; i = (i + 1) % contour.curves.size()) {
    line.curves.push_back(contour.curves[i]);
  }
  const auto is_step = [&](const Curve& curve) { return length(curve.chord()) < thickness; };
  if (line.curves.size() > 1 && is_step(line.curves.back())) {
    line.curves.pop_back();
  } else if (line.curves.size() > 1 && is_step(line.curves.front())) {
    line.curves.erase(line.curves.begin());
    line.start = line.curves[0].start();
  }
  return ChordIndex(chord_points(line.curves, thickness / 10)).passes_near_all(all, thickness)
             ? std::optional(line)
             : std::nullopt;
}

} // namespace svgnorm::geometry
