#include "scene/model/ink_strokes.hpp"

#include "geometry/outline/stroker.hpp"

namespace svgnorm::scene {
namespace {

Box bounds_on(const Page& page, const Nodes& nodes, InkStrokes rule, const Affine& map) {
  Box all;
  for (const Node& node : nodes) {
    const auto* const shape = std::get_if<PathNode>(&node.content);
    const auto* const group = std::get_if<Group>(&node.content);
    if (shape != nullptr && !shape->is_background) {
      all.add(is_ink_stroke(rule, page, *shape)
                  ? stroke_extent(*shape->path, shape->stroke_style, map * shape->to_space)
                  : bounds_of(*shape->path, map * shape->to_space),
              {});
    } else if (group != nullptr && group->opacity > 0) {
      Box box = bounds_on(page, group->children, rule,
                          group->effect ? map * group->effect->to_outer_space : map);
      if (group->clip_or_mask) {
        box = box.cut_to(bounds_on(page, group->clip_or_mask->content, InkStrokes::all, map));
      }
      all.add(box, {});
      all.add(group->effect && rule == InkStrokes::all ? ink_bounds(node).value_or(Box{}) : Box{},
              map);
    } else if (shape == nullptr && group == nullptr) {
      all.add(ink_bounds(node).value_or(Box{}), map);
    }
  }
  return all;
}

} // namespace

bool is_hairline_on(const Page& page, const PathNode& shape) {
  constexpr double widest = 0.101; // an editor's 0.1 may be a little more
  return width_in_space(shape) <= widest * page.millimetre();
}

bool has_a_meant_fill(const PathNode& shape) {
  return shape.fill.is_visible() && any_of(*shape.path, [&](const Contour& contour) {
           return (shape.fill.kind != Paint::Kind::initial || is_loop(contour)) &&
                  !is_flat(contour, 0);
         });
}

bool has_stroke_like_its_fill(const PathNode& shape) {
  return mean_color(shape.fill).rgb == mean_color(shape.stroke).rgb && has_a_meant_fill(shape);
}

bool is_ink_stroke(InkStrokes rule, const Page& page, const PathNode& shape) {
  if (rule == InkStrokes::none || !shape.stroke.is_visible()) {
    return false;
  }
  return rule == InkStrokes::all ||
         (!is_hairline_on(page, shape) && !shape.is_pen_strokes &&
          (rule == InkStrokes::all_but_hairlines || has_stroke_like_its_fill(shape)));
}

Box tight_bounds(const Scene& scene, InkStrokes rule) {
  return bounds_on(scene.page, scene.nodes, rule, {});
}

} // namespace svgnorm::scene
