#include "scene/read/elements.hpp"
#include "svg/document/own_transform.hpp"

namespace svgnorm {

Affine transform_of(ReadState& state, ElementId element, const ComputedStyle& style,
                    const Place& place, const GivenSize* given) {

  const bool is_in_css = style.declared.contains(Property::transform);
  Affine own = is_in_css ? Affine{} : state.source.transform(element, "transform");
  const auto is_set = [&](Property property) {
    return style[property].kind == Value::Kind::transform;
  };
  if (!style[Property::offset_path].is_none()) {
    state.source.log.drop(Leftover::unknown_value, state.document.start(element), "offset-path");
  }
  if (own != Affine{} || is_set(Property::transform) || is_set(Property::translate) ||
      is_set(Property::rotate) || is_set(Property::scale)) {
    state.source.log.findings.counts.transforms += place.measures ? 0U : 1U;
    const Bounds measured =
        box_of(state, element, style, place, given, style[Property::transform_box].keyword);
    const Box box = measured.value_or(Box{{}, place.viewport});
    if (!measured) {
      state.source.log.drop(Leftover::unknown_value, state.document.start(element),
                            "a transform-box around text");
    }
    Affine css;
    for (const Property property :
         {Property::translate, Property::rotate, Property::scale, Property::transform}) {
      css = css * style[property].transform.in_box(box.size());
    }
    const std::vector<Length>& origin = style[Property::transform_origin].lengths;
    own = about((box.is_empty() ? Point{} : box.low) +
                    Point{state.source.length(origin[0], box.size().x, style),
                          state.source.length(origin[1], box.size().y, style)},
                css * own);
  }
  if (state.document.tag(element) == Tag::use) { // its effects move with its x and y
    own = own * Affine::translation(
                    {state.source.length(element, "x", style, place.viewport).value_or(0),
                     state.source.length(element, "y", style, place.viewport).value_or(0)});
  }
  return own;
}

} // namespace svgnorm
