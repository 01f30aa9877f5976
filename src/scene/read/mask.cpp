#include "scene/read/scene_reader.hpp"
#include "svg/document/resources.hpp"

namespace svgnorm {

std::shared_ptr<ClipOrMask> SceneReader::mask_of(ElementId element, const ComputedStyle& style,
                                                 const Place& place, const Box& box) {
  const ElementId mask = source_.target_of(style[Property::mask], Tag::mask, element);
  if (mask == no_element || closes_loop(mask)) {
    return nullptr;
  }
  const Visit visit(*this, mask);
  scene_.has_masks = true;
  const ComputedStyle& own = source_.styles.in_place(mask);
  auto clip_or_mask = std::make_shared<ClipOrMask>();
  clip_or_mask->kind = style.masks_by_alpha.value_or(own[Property::mask_type].is(Keyword::alpha))
                           ? ClipOrMask::Kind::alpha_mask
                           : ClipOrMask::Kind::luminance_mask;
  clip_or_mask->is_in_linear_light = own.is_in_linear_light();
  clip_or_mask->offset = document_.start(element);
  const Box region = region_of(mask, source_.viewport_around(mask), box).value_or(Box{});
  if (!region.is_empty()) {
    const Place inner =
        place_in(mask, place)
            .inside(content_follows_box(document_, mask) ? box.from_unit_square() : Affine{});
    add_children(mask, own, inner, clip_or_mask->content);
    for_each_painted(clip_or_mask->content, [&](const Node&, const PathNode& shape) {
      if (shape.is_non_scaling && shape.stroke.is_visible()) {
        source_.log.say(shape.offset, messages::non_scaling_mask());
      }
    });
    wrap(clip_or_mask->content, 0).clip_or_mask = clip_to(rectangle(region), place.to_space);
  }
  return clip_or_mask;
}

} // namespace svgnorm
