#include "scene/format_losses.hpp"
#include "scene/write/dxf_layers.hpp"
#include "support/format.hpp"

namespace svgnorm {

void announce_dxf_losses(Scene& scene, PassContext& context) {
  const DxfLayers layers(tool_paths_of(scene.nodes, context.plan.widths_are_operations));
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

void announce_json_losses(Scene& scene, PassContext& context) {
  for_each_painted<Group>(scene.nodes, [&](const Node&, const Group& group) {
    if (!group.blend_mode.empty()) {
      context.log.say(group.offset, messages::lost_blend_mode(group.blend_mode));
    }
    if (group.opacity < 1) {
      context.log.say(group.offset, messages::spread_opacity());
    }
  });
}

} // namespace svgnorm
