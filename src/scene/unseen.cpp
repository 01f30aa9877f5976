#include "scene/passes.hpp"

namespace svgnorm {

void drop_unseen(Nodes& nodes, const Box& page, FlattenLog& log) {
  std::erase_if(nodes, [&](Node& node) {
    auto* const group = std::get_if<Group>(&node.content);
    if (group != nullptr && group->opacity > 0 && !group->effect) {
      drop_unseen(group->children, page, log);
      return false;
    }
    // A non-scaling stroke is wider in a smaller window.
    const auto* const drawn = std::get_if<Drawn>(&node.content);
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

} // namespace svgnorm
