#include "outline/dashes.hpp"
#include "outline/set_operations.hpp"
#include "scene/passes.hpp"

namespace svgnorm {
namespace {

bool can_stay_a_stroke(const Drawn& drawn, const Space& space) {
  const Affine& map = drawn.to_space;
  const double unevenness = map.largest_scale() - map.smallest_scale();
  const double corner =
      drawn.pen.join == LineJoin::miter ? std::min(drawn.pen.miter_limit, 4.0) : 1;
  // The error of a dash adds up along the path.
  const double lever =
      drawn.pen.width * corner / 2 + (drawn.pen.dashes.empty() ? 0 : length_of(*drawn.path));
  const bool turns_a_square_dot =
      drawn.pen.cap == LineCap::square && !map.keeps_axes() &&
      std::any_of(drawn.path->begin(), drawn.path->end(),
                  [](const Contour& contour) { return contour.is_dot(); });
  const bool is_hairline = drawn.pen.width * map.largest_scale() < space.tolerance();
  return (is_hairline && drawn.pen.dashes.empty()) ||
         (unevenness * lever / 2 <= 0.1 * space.tolerance() && !turns_a_square_dot);
}

void outline_stroke(Node& node, Space& space) {
  Nodes parts = separated(std::get<Drawn>(node.content));
  auto& stroke = std::get<Drawn>(parts.back().content);
  stroke = space.filled(resolved(space.stroke_region(stroke)), stroke, stroke.stroke);
  replace_content(node, std::move(parts));
}

void split_dashes(Node& node, Space& space) {
  Nodes parts = separated(std::get<Drawn>(node.content));
  auto& stroke = std::get<Drawn>(parts.back().content);
  stroke.path = std::make_shared<const Path>(space.dashed_path(stroke));
  stroke.pen.dashes.clear();
  replace_content(node, std::move(parts));
}

} // namespace

void convert_strokes(Nodes& nodes, Space& space, StrokeMode mode, bool is_resized) {
  for_each_drawn(nodes, space, [&](Node& node, Space& here) {
    auto& drawn = std::get<Drawn>(node.content);
    if (mode != StrokeMode::keep || is_resized) {
      here.fix_width(drawn);
    }
    if (!drawn.stroke.is_visible() || drawn.is_non_scaling) {
      return;
    }
    if (mode == StrokeMode::outline ||
        (mode == StrokeMode::keep && !can_stay_a_stroke(drawn, here))) {
      outline_stroke(node, here);
    } else if (mode == StrokeMode::center && !drawn.pen.dashes.empty()) {
      split_dashes(node, here);
    }
  });
}

} // namespace svgnorm
