#include "flatten/passes/passes.hpp"

namespace svgnorm {
namespace {

void drop_unseen_in(Nodes& nodes, const Box& page, FlattenLog& log) {
  std::erase_if(nodes, [&](Node& node) {
    auto* const group = std::get_if<Group>(&node.content);
    if (group != nullptr && group->opacity > 0 && !group->effect) {
      drop_unseen_in(group->children, page, log);
      return false;
    }
    const auto* const shape = std::get_if<PathNode>(&node.content);
    if (shape != nullptr &&
        !shape->path->empty()) { // most start on the page, and need no measuring
      const Point start = shape->to_space.map(shape->path->front().start);
      if (page.overlaps({start, start})) {
        return false;
      }
    }
    // A non-scaling stroke is wider in a smaller window.
    const std::optional<Box> bounds =
        shape != nullptr && shape->is_non_scaling ? std::nullopt : ink_bounds(node);
    const bool is_unseen =
        (group != nullptr && group->opacity == 0) || (bounds && !bounds->overlaps(page));
    if (is_unseen) {
      log.drop(Leftover::hidden, npos);
    }
    return is_unseen;
  });
  drop_empty(nodes);
}

void clip_each_to(Nodes& nodes, const Box& page, double slack, StrokeMode strokes) {
  for (Node& node : nodes) {
    if (auto* const group = std::get_if<Group>(&node.content); group != nullptr && !group->effect) {
      clip_each_to(group->children, page, slack, strokes);
    }
    auto* const shape = std::get_if<PathNode>(&node.content);
    if (shape == nullptr ||
        page.grown(slack).contains(strokes == StrokeMode::center
                                       ? bounds_of(*shape->path, shape->to_space)
                                       : stroke_bounds(*shape))) {
      continue;
    }
    Group clipped;
    clipped.clip_or_mask = clip_of_path(rectangle(page), {});
    clipped.children.push_back({std::move(*shape)});
    node.content = std::move(clipped);
  }
}

} // namespace

void drop_unseen(Scene& scene, PassContext& context) {
  drop_unseen_in(scene.nodes, scene.page.box(), context.log);
}

void clip_to_page(Scene& scene, PassContext& context) {
  clip_each_to(scene.nodes, scene.page.box(), context.outliner.budget().tolerance(),
               context.options.merge ? StrokeMode::outline : context.options.strokes);
}

} // namespace svgnorm
