#include "scene/machine/machine.hpp"
#include "scene/model/parts.hpp"
#include "support/format.hpp"

namespace svgnorm {

void order_as_picked(Scene& scene, PassContext& /*context*/) {
  std::vector<Share> shares = dealt(scene.nodes, [](const Node& node) {
    const auto* const shape = std::get_if<PathNode>(&node.content);
    const std::size_t of_layer = node.identity ? node.identity->rank : Marks::unpicked;
    return formatted("{:020}", shape != nullptr ? marks_in(shape->marks).rank : of_layer);
  });
  std::sort(shares.begin(), shares.end(),
            [](const Share& a, const Share& b) { return a.name < b.name; });
  scene.nodes.clear();
  for (Share& share : shares) {
    append_all(scene.nodes, std::move(share.nodes));
  }
}

} // namespace svgnorm
