#include "scene/read/elements.hpp"
#include "svg/document/resources.hpp"

namespace svgnorm {

std::shared_ptr<ClipOrMask> mask_of(ReadState& state, ElementId element, const ComputedStyle& style,
                                    const Place& place, const Box& box) {
  const ElementId mask = state.source.target_of(style[Property::mask], Tag::mask, element);
  if (mask == no_element || closes_loop(state, mask)) {
    return nullptr;
  }
  const Visit visit(state.walk, mask);
  state.scene.has_masks = true;
  const ComputedStyle& own = state.source.styles.in_place(mask);
  auto clip_or_mask = std::make_shared<ClipOrMask>();
  clip_or_mask->kind = style.masks_by_alpha.value_or(own[Property::mask_type].is(Keyword::alpha))
                           ? ClipOrMask::Kind::alpha_mask
                           : ClipOrMask::Kind::luminance_mask;
  clip_or_mask->is_in_linear_light = own.is_in_linear_light();
  clip_or_mask->offset = state.document.start(element);
  const Box region =
      region_of(state.source, mask, state.source.viewport_around(mask), box).value_or(Box{});
  if (!region.is_empty()) {
    const Place inner =
        place_in(state.source, mask, place)
            .inside(content_follows_box(state.document, mask) ? box.from_unit_square() : Affine{});
    add_children(state, mask, own, inner, clip_or_mask->content);
    for_each_painted(clip_or_mask->content, [&](const Node&, const PathNode& shape) {
      if (shape.is_non_scaling && shape.stroke.is_visible()) {
        state.source.log.say(shape.offset, messages::non_scaling_mask());
      }
    });
    wrap(clip_or_mask->content, 0).clip_or_mask = clip_to(state, rectangle(region), place.to_space);
  }
  return clip_or_mask;
}

} // namespace svgnorm
