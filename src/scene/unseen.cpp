#include "scene/passes.hpp"

namespace svgnorm {

void drop_unseen(Nodes& nodes, const Box& page, FlattenLog& log) {
  std::erase_if(nodes, [&](Node& node) {
    auto* const group = std::get_if<Group>(&node.content);
    if (group != nullptr && group->opacity > 0 && !group->effect) {
      drop_unseen(group->children, page, log);
      return false;
    }
    const auto* const drawn = std::get_if<Drawn>(&node.content);
    if (drawn != nullptr &&
        !drawn->path->empty()) { // most start on the page, and need no measuring
      const Point start = drawn->to_space.map(drawn->path->front().start);
      if (page.overlaps({start, start})) {
        return false;
      }
    }
    // A non-scaling stroke is wider in a smaller window.
    const std::optional<Box> bounds =
        drawn != nullptr && drawn->is_non_scaling ? std::nullopt : ink_bounds(node);
    const bool is_unseen =
        (group != nullptr && group->opacity == 0) || (bounds && !bounds->overlaps(page));
    if (is_unseen) {
      log.drop(Leftover::hidden, npos);
    }
    return is_unseen;
  });
  drop_empty(nodes);
}

void clip_to_page(Nodes& nodes, const Box& page, double slack, StrokeMode strokes) {
  for (Node& node : nodes) {
    if (auto* const group = std::get_if<Group>(&node.content); group != nullptr && !group->effect) {
      clip_to_page(group->children, page, slack, strokes);
    }
    auto* const drawn = std::get_if<Drawn>(&node.content);
    if (drawn == nullptr ||
        page.grown(slack).contains(strokes == StrokeMode::center
                                       ? bounds_of(*drawn->path, drawn->to_space)
                                       : stroke_bounds(*drawn))) {
      continue;
    }
    Group clipped;
    clipped.stencil = clip_of_path(rectangle(page), {});
    clipped.children.push_back({std::move(*drawn)});
    node.content = std::move(clipped);
  }
}

} // namespace svgnorm
