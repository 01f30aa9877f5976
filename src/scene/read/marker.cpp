#include "scene/read/elements.hpp"
#include "scene/read/marker_places.hpp"
#include "svg/css/calc.hpp"
#include "svg/document/resources.hpp"

namespace svgnorm {
namespace {

double marker_degrees(std::string_view orient, double along_path, bool is_start) {
  if (orient == "auto" || orient == "auto-start-reverse") {
    return along_path + (is_start && orient != "auto" ? 180 : 0);
  }
  const TokenList list(trimmed(orient));
  const Tokens tokens = list.tokens();
  if (tokens.size() != 1) {
    return 0;
  }
  return tokens[0].type == TokenType::number ? tokens[0].number.to_double()
                                             : degrees_of(tokens[0]).value_or(0);
}

void add_marker(ReadState& state, ElementId marker, const Place& at_vertex, double stroke_width,
                Nodes& out) {
  const Visit visit(state.walk, marker);
  const ComputedStyle& style = state.source.styles.in_place(marker);
  state.source.announce_unknown_names(marker, no_element);
  Place own = place_in(state.source, marker, at_vertex);
  own.context = at_vertex.context;
  const auto length = state.source.lengths_of(marker, style, own.viewport);
  const Point size{length("markerWidth").value_or(3), length("markerHeight").value_or(3)};
  const Affine fit = ViewBox::of(state.document, marker).transform(size);
  const double scale = scales_with_stroke(state.document, marker) ? stroke_width : 1;
  const Point reference{length("refX").value_or(0), length("refY").value_or(0)};
  const Place viewport =
      own.inside(Affine::scaling(scale, scale) * Affine::translation(fit.map(reference) * -1));
  if (size.x > 0 && size.y > 0 &&
      !is_empty_view_box(state.document.value_or_empty(marker, "viewBox")) &&
      viewport.inside(fit).to_space.is_moderate()) {
    const std::size_t first = out.size();
    add_with_effects(state, marker, style, viewport.inside(fit), out, nullptr);
    clip_overflow(state, style, {{}, size}, viewport.to_space, out, first);
  }
}

} // namespace

void add_markers(ReadState& state, ElementId element, const ComputedStyle& style,
                 const Place& place, const PathNode& shape, const ContextPaints& paints,
                 Nodes& out) {
  if (!takes_markers(state.document.tag(element))) {
    return;
  }
  const auto marker_for = [&](Property property) {
    const ElementId marker = state.source.target_of(style[property], Tag::marker, element);
    return marker != no_element && closes_loop(state, marker) ? no_element : marker;
  };
  const std::array markers{marker_for(Property::marker_start), marker_for(Property::marker_mid),
                           marker_for(Property::marker_end)};
  if (markers == std::array{no_element, no_element, no_element}) {
    return;
  }
  Place inner = place;
  inner.context = &paints;
  double scale = 1;
  if (style[Property::vector_effect].is(Keyword::non_scaling_stroke)) {
    state.source.log.say(shape.offset, messages::non_scaling_markers());
    // A marker on a non-scaling stroke keeps the size that the stroke has.
    const auto [a, b, c, d, e, f] = place.space_to_pixels * place.to_space;
    scale = std::sqrt((a * a + b * b + c * c + d * d) / 2);
  }
  const std::vector<MarkerPlace> vertices = marker_places(*shape.path);
  for (std::size_t index = 0; index < vertices.size(); ++index) {
    const bool is_last = index + 1 == vertices.size();
    const std::array applies{index == 0, index > 0 && !is_last, is_last};
    for (std::size_t kind = 0; kind < markers.size(); ++kind) {
      if (applies[kind] && markers[kind] != no_element) {
        const double degrees =
            marker_degrees(state.document.untrimmed_value(markers[kind], "orient").value_or(""),
                           vertices[index].degrees, kind == 0);
        add_marker(
            state, markers[kind],
            inner.inside(Affine::translation(vertices[index].at) * Affine::rotation(degrees)),
            shape.stroke_style.width / scale, out);
      }
    }
  }
}

} // namespace svgnorm
