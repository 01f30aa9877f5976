#include "scene/read/elements.hpp"
#include "svg/document/own_transform.hpp"

namespace svgnorm::scene {

Affine transform_of(ReadState& state, ElementId element, const ComputedStyle& style,
                    const Place& place, const GivenSize* given) {
  const bool is_in_css = style.declared.contains(Property::transform);
  Affine own = is_in_css ? Affine{} : state.source.transform(element, "transform");
  const auto is_set = [&](Property property) {
    return style[property].kind == Value::Kind::transform;
  };
  if (!style[Property::offset_path].is_none()) {
    state.source.drop_value(element, "an offset-path");
  }
  if (own != Affine{} || any_of(transform_properties, is_set)) {
    state.source.log.findings.counts.transforms += place.measures ? 0U : 1U;
    const Bounds measured =
        box_of(state, element, style, place, given, style[Property::transform_box].keyword);
    const Box box = measured.value_or(Box{{}, place.viewport});
    if (!measured) {
      state.source.drop_value(element, "a transform-box around text");
    }
    if (element == 0 && style[Property::transform].transform.has_perspective()) {
      state.source.drop_value(element, "a perspective");
    }
    const Point origin =
        (box.is_empty() ? Point{} : box.low) + state.source.origin_of(style, box.size());
    own = about(origin, css_transform_of(style, box.size(), origin) * own);
  }
  if (state.document.tag(element) == Tag::use) { // its effects move with its x and y
    const auto length = state.source.lengths_of(element, style, place.viewport);
    own = own * Affine::translation({length("x").value_or(0), length("y").value_or(0)});
  }
  return own;
}

} // namespace svgnorm::scene
