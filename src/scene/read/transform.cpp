#include "scene/read/scene_reader.hpp"
#include "svg/document/own_transform.hpp"

namespace svgnorm {

Affine SceneReader::transform_of(ElementId element, const ComputedStyle& style, const Place& place,
                                 const GivenSize* given) {

  const bool is_in_css = style.declared.contains(Property::transform);
  Affine own = is_in_css ? Affine{} : source_.transform(element, "transform");
  const auto is_set = [&](Property property) {
    return style[property].kind == Value::Kind::transform;
  };
  if (!style[Property::offset_path].is_none()) {
    source_.log.drop(Leftover::unknown_value, document_.start(element), "offset-path");
  }
  if (own != Affine{} || is_set(Property::transform) || is_set(Property::translate) ||
      is_set(Property::rotate) || is_set(Property::scale)) {
    source_.log.findings.counts.transforms += place.measures ? 0U : 1U;
    const Bounds measured =
        box_of(element, style, place, given, style[Property::transform_box].keyword);
    const Box box = measured.value_or(Box{{}, place.viewport});
    if (!measured) {
      source_.log.drop(Leftover::unknown_value, document_.start(element),
                       "a transform-box around text");
    }
    Affine css;
    for (const Property property :
         {Property::translate, Property::rotate, Property::scale, Property::transform}) {
      css = css * style[property].transform.in_box(box.size());
    }
    const std::vector<Length>& origin = style[Property::transform_origin].lengths;
    own = about((box.is_empty() ? Point{} : box.low) +
                    Point{source_.length(origin[0], box.size().x, style),
                          source_.length(origin[1], box.size().y, style)},
                css * own);
  }
  if (document_.tag(element) == Tag::use) { // its effects move with its x and y
    own = own *
          Affine::translation({source_.length(element, "x", style, place.viewport).value_or(0),
                               source_.length(element, "y", style, place.viewport).value_or(0)});
  }
  return own;
}

} // namespace svgnorm
