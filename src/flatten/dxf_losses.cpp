#include "flatten/dxf_losses.hpp"
#include "base/format.hpp"
#include "flatten/write/dxf_layers.hpp"

namespace svgnorm {

void announce_dxf_losses(Scene& scene, PassContext& context) {
  const DxfLayers layers(tool_paths_of(scene.nodes, context.options.target.is_laser));
  for (const DxfLayers::Layer& layer : layers.all()) {
    if (!layer.renamed.empty()) {
      context.log.say(npos, messages::dxf_layer_name(excerpt(layer.renamed), layer.name));
    }
  }
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    const Paint& paint = tool_paint(shape);
    if (paint.server || paint.color.alpha * shape.opacity < least_opaque) {
      context.log.say(shape.offset, messages::dxf_paint());
    }
    if (shape.fill.is_visible()) {
      context.log.say(shape.offset, messages::dxf_fill());
    }
  });
}

} // namespace svgnorm
