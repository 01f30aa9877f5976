#include "scene/passes/ink.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm {
namespace {

void invert(Node& /*node*/, PathNode& shape) {
  for (Paint* const paint : {&shape.fill, &shape.stroke}) {
    if (paint->is_visible()) {
      *paint = {Paint::Kind::color, {mean_color(*paint).rgb ^ 0xFFFFFF}};
    }
  }
}

// On opaque black and white, the filter's colour space makes no difference.
void apply_filter(Group& group, const ClipOrMask* around) {
  const KeptEffect* const effect = around != nullptr ? group.effect.get() : nullptr;
  if (effect == nullptr || !effect->mask_filter || !effect->region ||
      !is_hard(group.children, ClipOrMask::Kind::luminance_mask)) {
    return;
  }
  const MaskFilter filter = *effect->mask_filter;
  const Box region = *effect->region;
  if (filter.inverts) {
    for_each_painted(group.children, invert);
  }
  if (filter.adds_white_ground) {
    PathNode ground;
    ground.path = std::make_shared<const Path>(rectangle(region));
    ground.fill = {Paint::Kind::color, {0xFFFFFF}};
    group.children.insert(group.children.begin(), {std::move(ground)});
  }
  const Affine to_outer = std::exchange(group.effect, nullptr)->to_outer_space;
  move_by(to_outer, group.children);
  group.clip_or_mask = clip_of_path(rectangle(region), to_outer);
}

} // namespace

void apply_mask_filters(Scene& scene, PassContext& context) {
  if (scene.has_masks) {
    for_page_and_tiles(scene, context,
                       [](Nodes& nodes, Outliner&) { for_each_group(nodes, apply_filter); });
  }
}

} // namespace svgnorm
