#include "flatten/passes/glyphs.hpp"
#include "outline/set_operations.hpp"
#include "outline/stroker.hpp"

namespace svgnorm {
namespace {

void unite(PathNode& shape, Outliner& outliner, bool is_for_a_tool) {
  if (!std::exchange(shape.is_glyphs, false) || (shape.emboldening == 0 && !is_for_a_tool)) {
    return;
  }
  Uniter uniter(outliner.plane());
  uniter.add(outliner.fill_region(shape), true);
  if (shape.emboldening > 0) {
    StrokeStyle pen;
    pen.width = std::exchange(shape.emboldening, 0);
    add_stroke(outliner.plane(), *shape.path, pen, shape.to_space, uniter);
  }
  // Back in its own coordinates, which its stroke needs.
  shape.path = std::make_shared<const Path>(
      mapped(*outliner.filled(uniter.take_resolved(), shape, {}).path, shape.to_space.inverse()));
}

auto unite_for(const FlattenOptions& options) {
  return [is_for_a_tool = options.is_for_a_tool()](Node& node, Outliner& here) {
    unite(std::get<PathNode>(node.content), here, is_for_a_tool);
  };
}

} // namespace

void unite_glyphs_in(Nodes& nodes, PassContext& context) {
  for_each_path(nodes, context.outliner, unite_for(context.options));
}

void unite_glyphs(Scene& scene, PassContext& context) {
  if (scene.has_glyphs) {
    for_each_path(scene, context, unite_for(context.options));
  }
}

} // namespace svgnorm
