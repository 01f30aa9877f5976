#include "flatten/read/scene_reader.hpp"
#include "svg/viewports.hpp"

namespace svgnorm {

SceneReader::Bounds SceneReader::add_viewport(ElementId element, const ComputedStyle& style,
                                              const Place& place, Nodes& out,
                                              const GivenSize* given) {
  const auto length = [&](std::string_view name, double initial) {
    return source_.length(element, name, style, place.viewport).value_or(initial);
  };
  const GivenSize wanted = given != nullptr ? *given : GivenSize{};
  const Point corner{length("x", 0), length("y", 0)};
  const Point size{wanted.width.value_or(length("width", place.viewport.x)),
                   wanted.height.value_or(length("height", place.viewport.y))};
  if (!(size.x > 0 && size.y > 0)) {
    return Box{};
  }
  const ViewBox view = ViewBox::of(document_, element);
  const Affine fit = Affine::translation(corner) * view.transform(size);
  Place inner = place.inside(fit);
  inner.viewport = view.box ? view.box->size() : size;
  const std::size_t first = out.size();
  const Bounds bounds = add_children(element, style, inner, out);
  clip_overflow(style, {corner, corner + size}, place.to_space, out, first);
  Box outer;
  outer.add(bounds.value_or(Box{}), fit);
  return bounds ? Bounds(outer) : std::nullopt;
}

// The browser's own sheet hides the overflow of every inner viewport.
void SceneReader::clip_overflow(const ComputedStyle& style, const Box& viewport,
                                const Affine& to_space, Nodes& out, std::size_t first) {
  const Value& overflow = style[Property::overflow];
  const bool is_shown = style.declared.contains(Property::overflow) &&
                        (overflow.is(Keyword::visible) || overflow.is(Keyword::automatic));
  if (!is_shown && out.size() > first) {
    wrap(out, first).clip_or_mask = clip_to(rectangle(viewport), to_space);
  }
}

} // namespace svgnorm
