#include "geometry/outline/set_operations.hpp"
#include "geometry/ruler.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm::scene {
namespace {

bool is_dot(const Contour& contour) {
  return contour.is_dot();
}

bool can_stay_a_stroke(const PathNode& shape, const Outliner& outliner) {
  const Affine& map = shape.to_space;
  const double unevenness = map.largest_scale() - map.smallest_scale();
  const double corner = shape.stroke_style.join == LineJoin::miter
                            ? std::min(shape.stroke_style.miter_limit, 4.0)
                            : 1;
  // The error of a dash adds up along the path.
  const double lever = shape.stroke_style.width * corner / 2 +
                       (shape.stroke_style.dashes.empty() ? 0 : length_of(*shape.path));
  const bool turns_a_square_dot =
      shape.stroke_style.cap == LineCap::square && !map.keeps_axes() && any_of(*shape.path, is_dot);
  const bool is_hairline =
      shape.stroke_style.width * map.largest_scale() < outliner.budget().tolerance();
  return (is_hairline && shape.stroke_style.dashes.empty()) ||
         (unevenness * lever / 2 <= outliner.budget().for_uneven_width() && !turns_a_square_dot);
}

void outline_stroke(Node& node, const PathNode& shape, Outliner& outliner) {
  Nodes parts = fill_and_stroke_of(shape);
  auto& stroke = std::get<PathNode>(parts.back().content);
  stroke = outliner.filled(union_of(outliner.plane(), outliner.stroke_region(stroke)), stroke,
                           stroke.stroke);
  replace_content(node, std::move(parts));
}

bool has_dots(const PathNode& shape) {
  return shape.stroke_style.cap != LineCap::butt && any_of(*shape.path, is_dot);
}

// NanoSVG reads eight lengths, and always starts with a dash. PDFKit refuses a length of 0.
bool has_awkward_dashes(const PathNode& shape) {
  constexpr double most_rounds = 10'000;
  const std::vector<double>& dashes = shape.stroke_style.dashes;
  const double offset = shape.stroke_style.dash_offset;
  return !dashes.empty() &&
         (dashes.size() > 8 || has_item(dashes, 0.0) || offset < 0 || offset >= dashes[0]) &&
         length_of(*shape.path) < most_rounds * total_of(
                                                    dashes, [](double dash) { return dash; });
}

// The node is a stroke alone. Dots that are translucent must be one shape with its lines.
void outline_dots(Node& node, Outliner& outliner) {
  const PathNode shape = std::get<PathNode>(node.content);
  if (!has_dots(shape) || outliner.is_hairline(shape) || shape.is_non_scaling) {
    return;
  }
  Path lines;
  Path dots;
  for (const Contour& contour : *shape.path) {
    (is_dot(contour) || !is_opaque(shape.stroke) ? dots : lines).push_back(contour);
  }
  Nodes parts(2, Node{shape});
  std::get<PathNode>(parts[0].content).path = std::make_shared<const Path>(std::move(lines));
  auto& dotted = std::get<PathNode>(parts[1].content);
  dotted.path = std::make_shared<const Path>(std::move(dots));
  outline_stroke(parts[1], dotted, outliner);
  replace_content(node, std::move(parts));
}

// Each stroke is seen with the width that it has at the drawing's own size.
void for_each_stroke(Scene& scene, PassContext& context, const PathVisit& visit) {
  for_each_path(scene, context, [&](Node& node, PathNode& shape, Outliner& here) {
    here.fix_width(shape);
    if (shape.stroke.is_visible()) {
      visit(node, shape, here);
    }
  });
}

} // namespace

void outline_strokes(Scene& scene, PassContext& context) {
  for_each_stroke(scene, context, outline_stroke);
}

void outline_uneven_strokes(Scene& scene, PassContext& context) {
  for_each_path(scene, context, [&](Node& node, PathNode& shape, Outliner& here) {
    if (scene.page.is_resized) {
      here.fix_width(shape);
    }
    if (shape.stroke.is_visible() && !shape.is_non_scaling && !can_stay_a_stroke(shape, here)) {
      outline_stroke(node, shape, here);
    }
  });
}

void simplify_strokes(Scene& scene, PassContext& context) {
  for_each_path(scene, context, [](Node& node, PathNode& shape, Outliner& here) {
    if (!shape.stroke.is_visible()) {
      return;
    }
    const bool splits = has_awkward_dashes(shape) && !shape.is_non_scaling;
    if (!splits && !has_dots(shape) && (!shape.fill.is_visible() || is_opaque(shape.stroke))) {
      return;
    }
    Nodes parts = fill_and_stroke_of(shape);
    if (auto& stroke = std::get<PathNode>(parts.back().content); splits) {
      stroke.path = std::make_shared<const Path>(here.dashed_path(stroke));
      stroke.stroke_style.dashes.clear();
    }
    outline_dots(parts.back(), here);
    replace_content(node, std::move(parts));
  });
}

void split_dashes(Scene& scene, PassContext& context) {
  for_each_stroke(scene, context, [](Node& node, const PathNode& shape, Outliner& here) {
    if (!shape.stroke_style.dashes.empty()) {
      Nodes parts = fill_and_stroke_of(shape);
      auto& stroke = std::get<PathNode>(parts.back().content);
      stroke.path = std::make_shared<const Path>(here.dashed_path(stroke));
      stroke.stroke_style.dashes.clear();
      replace_content(node, std::move(parts));
    }
  });
}

} // namespace svgnorm::scene
