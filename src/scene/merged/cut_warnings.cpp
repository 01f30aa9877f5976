#include "geometry/chords.hpp"
#include "scene/merged/merged.hpp"

namespace svgnorm::scene {
namespace {

bool leaves_ink(const Paint& paint) {
  return paint.is_visible() && !paint.only_hides;
}

ChordIndex chords_around(const Path& path, double flatness) {
  std::vector<ChordIndex::Chord> chords;
  for (const Contour& contour : path) {
    const std::vector<Point> points = chord_points(contour.curves, flatness);
    for (std::size_t i = 0; i < points.size(); ++i) {
      chords.emplace_back(points[i], points[(i + 1) % points.size()]);
    }
  }
  return ChordIndex(std::move(chords));
}

} // namespace

void warn_of_trimmed_shapes(const Scene& scene, PassContext& context) {
  const Box page = scene.page.frame().grown(context.outliner.budget().tolerance());
  const PathNode* first = nullptr; // of those that may be ink, white is the least likely
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    if ((first == nullptr || is_white(tool_paint(*first))) &&
        (leaves_ink(shape.fill) || leaves_ink(shape.stroke)) &&
        !page.contains(bounds_of(*shape.path, shape.to_space))) {
      first = &shape;
    }
  });
  if (first != nullptr) {
    context.log.say(first->offset, messages::trimmed_by_page());
  }
}

void warn_of_thin_strips(const Scene& scene, const Path& merged, PassContext& context) {
  constexpr double widest_line = 0.3; // in millimetres: a little over an editor's one pixel
  const double tolerance = context.outliner.budget().tolerance();
  std::optional<ChordIndex> ink;
  const auto is_ink = [&](Point point) {
    return (ink ? *ink : ink.emplace(chords_around(merged, tolerance / 8))).winding_around(point) !=
           0;
  };
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    const double width = width_in_space(shape);
    if (!leaves_ink(shape.stroke) || context.outliner.is_hairline(shape) ||
        width > widest_line * scene.page.millimetre() ||
        context.log.has_said(messages::thin_strip())) {
      return;
    }
    const auto stands_alone = [&](const Contour& contour) {
      const Curve curve = contour.curves[contour.curves.size() / 2].mapped(shape.to_space);
      const Point aside = left_of(curve.direction(0.5)) * (width / 2 + tolerance);
      return is_ink(curve.at(0.5)) && !is_ink(curve.at(0.5) + aside) &&
             !is_ink(curve.at(0.5) - aside);
    };
    if (any_of(*shape.path,
               [&](const Contour& one) { return !one.curves.empty() && stands_alone(one); })) {
      context.log.say(shape.offset, messages::thin_strip());
    }
  });
}

} // namespace svgnorm::scene
