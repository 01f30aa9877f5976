#include "geometry/outline/limits.hpp"
#include "geometry/outline/soundness.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm {

void check_unions(Scene& scene, PassContext& context, UnionMode mode) try {
  const double depth = context.outliner.budget().as_printed();
  Path all;
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    if (shape.fill.is_visible() && mode == UnionMode::color) {
      append_all(all, *shape.path);
    } else if (shape.fill.is_visible() && crosses_itself(*shape.path, depth)) {
      context.log.say(shape.offset, messages::overlapping_shape());
    }
  });
  if (overlaps_itself(all, depth)) {
    context.log.say(npos, messages::overlapping_shape());
  }
} catch (const OutlineLimit&) {
  context.log.say(npos, messages::unchecked_shape());
}

} // namespace svgnorm
