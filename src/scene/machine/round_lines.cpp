#include "scene/machine/machine.hpp"

namespace svgnorm {

void round_lines(Scene& scene, PassContext& context) {
  std::set<std::size_t> vanished;
  for_each_painted(scene.nodes,
                   [&](const Node&, const PathNode& shape) { vanished.insert(shape.offset); });
  convert_and_round(scene, context);
  drop_collapsed(scene, context, FlatContours::dropped);
  for_each_painted(scene.nodes,
                   [&](const Node&, const PathNode& shape) { vanished.erase(shape.offset); });
  if (!vanished.empty()) {
    context.log.say(*vanished.begin(), messages::vanished_speck());
  }
}

} // namespace svgnorm
