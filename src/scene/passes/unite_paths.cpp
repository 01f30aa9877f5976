#include "geometry/outline/set_operations.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm {

void unite_paths(Scene& scene, PassContext& context, Sight sight) {
  Outliner& outliner = context.outliner;
  for_each_painted(scene.nodes, [&](Node& node, PathNode& shape) {
    if (!shape.fill.is_visible() ||
        !is_tangled(outliner.plane(), chords_of(outliner.plane(), *shape.path, shape.to_space))) {
      return;
    }
    PathNode united = outliner.filled(outliner.fill_region(shape), shape, shape.fill);
    if (sight == Sight::tool && shape.stroke_style.dashes.empty()) { // one line, around the fill
      move_into_space(shape);
      shape.path = united.path;
      shape.fill_rule = FillRule::nonzero;
      return;
    }
    Nodes parts = fill_and_stroke_of(shape);
    parts[0].content = std::move(united);
    replace_content(node, std::move(parts));
  });
  drop_all_empty(scene.nodes);
}

} // namespace svgnorm
