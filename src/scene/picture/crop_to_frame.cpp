#include "scene/picture/picture.hpp"

namespace svgnorm {
namespace {

void crop_each(Nodes& nodes, const Page& page, double slack, FlattenLog& log) {
  for (Node& node : nodes) {
    auto* const group = std::get_if<Group>(&node.content);
    auto* const shape = std::get_if<PathNode>(&node.content);
    if (group != nullptr && !group->effect) {
      crop_each(group->children, page, slack, log);
    } else if (shape != nullptr && shape->is_background && !shape->fill.server) {
      shape->path = std::make_shared<const Path>(rectangle(page.box()));
      shape->to_space = {};
    } else if (const Box seen = ink_bounds(node).value_or(page.box()).cut_to(page.box());
               !seen.is_empty() && !page.frame().grown(slack).contains(seen)) {
      log.lose(npos, messages::losses::ink_off_page);
      clip_content(node, page.frame());
    }
  }
}

} // namespace

void crop_to_frame(Scene& scene, PassContext& context) {
  if (scene.page.crop) {
    crop_each(scene.nodes, scene.page, context.outliner.budget().for_overhang(), context.log);
  }
}

} // namespace svgnorm
