#include "flatten/shared/ink.hpp"
#include "flatten/shared/passes.hpp"

namespace svgnorm {
namespace {

void invert(Nodes& nodes) {
  for (Node& node : nodes) {
    if (auto* const group = std::get_if<Group>(&node.content)) {
      invert(group->children);
      continue;
    }
    auto& shape = std::get<PathNode>(node.content);
    for (Paint* const paint : {&shape.fill, &shape.stroke}) {
      if (paint->is_visible()) {
        *paint = {Paint::Kind::color, {mean_color(*paint).rgb ^ 0xFFFFFF}};
      }
    }
  }
}

// On opaque black and white, the filter's colour space makes no difference.
void apply_filter(Group& group, MaskFilter filter, const Box& region) {
  if (filter.inverts) {
    invert(group.children);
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

void apply_filters_in(Nodes& nodes, bool is_in_mask) {
  for (Node& node : nodes) {
    auto* const group = std::get_if<Group>(&node.content);
    if (group == nullptr) {
      continue;
    }
    if (group->clip_or_mask) {
      apply_filters_in(group->clip_or_mask->content, true);
    }
    apply_filters_in(group->children, is_in_mask);
    const KeptEffect* const effect = is_in_mask ? group->effect.get() : nullptr;
    if (effect != nullptr && effect->mask_filter && effect->region &&
        is_hard(group->children, ClipOrMask::Kind::luminance_mask)) {
      apply_filter(*group, *effect->mask_filter, Box(*effect->region));
    }
  }
}

} // namespace

void apply_mask_filters(Scene& scene, PassContext& context) {
  if (scene.has_masks) {
    for_page_and_tiles(scene, context,
                       [](Nodes& nodes, Outliner&) { apply_filters_in(nodes, false); });
  }
}

} // namespace svgnorm
