#include "scene/read/elements.hpp"
#include "svg/document/resources.hpp"

namespace svgnorm {

std::shared_ptr<ClipOrMask> clip_to(ReadState& state, Path path, const Affine& to_space,
                                    FillRule rule) {
  state.walk.spend(3, 0);
  return clip_of_path(std::move(path), to_space, rule);
}

// Null if the reference is broken or closes a loop, which a browser ignores.
std::shared_ptr<ClipOrMask> clip_of(ReadState& state, ElementId element, const ComputedStyle& style,
                                    const Place& place, const Box& box, const GivenSize* given) {
  const Value& value = style[Property::clip_path];
  if (value.kind == Value::Kind::basic_shape) {
    const bool is_for_a_clip =
        state.document.tag(element) == Tag::clip_path && value.box != Keyword::view_box;
    const Box reference =
        is_for_a_clip ? box
                      : box_of(state, element, style, place, given, value.box).value_or(Box{});
    return clip_to(state,
                   reference.is_empty() ? Path()
                                        : state.cache.geometry.basic_shape(value, reference, style),
                   place.to_space,
                   value.fill_rule == Keyword::evenodd ? FillRule::evenodd : FillRule::nonzero);
  }
  const ElementId clip = state.source.target_of(value, Tag::clip_path, element);
  if (clip == no_element || closes_loop(state, clip)) {
    return nullptr;
  }
  const Visit visit(state.walk, clip);
  const ComputedStyle& own = state.source.styles.in_place(clip);
  Place inner = place_in(state.source, clip, place);
  inner.is_in_clip = true;
  const Affine units =
      content_follows_box(state.document, clip) ? box.from_unit_square() : Affine{};
  auto clip_or_mask = std::make_shared<ClipOrMask>();
  clip_or_mask->offset = state.document.start(element);
  add_children(state, clip, own,
               inner.inside(transform_of(state, clip, own, inner, nullptr) * units),
               clip_or_mask->content);
  if (std::shared_ptr<ClipOrMask> outer = clip_of(state, clip, own, place, box, nullptr)) {
    wrap(clip_or_mask->content, 0).clip_or_mask = std::move(outer);
  }
  return clip_or_mask;
}

} // namespace svgnorm
