#include "scene/read/elements.hpp"
#include "svg/css/component_values.hpp"
#include "svg/document/resources.hpp"

namespace svgnorm::scene {
namespace {

struct MarkerPlace {
  Point at;
  double degrees = 0; ///< of the path there, by SVG 2, 13.7.4
};

double degrees_of_way(Point way) {
  return to_degrees(maths::atan2(way.y, way.x));
}

// A way of no length counts as along x, as in Chromium.
double bisected(Point in, Point out) {
  in = in == Point{} ? Point{1, 0} : in;
  const double turn = to_degrees(angle_between(in, out == Point{} ? Point{1, 0} : out));
  return degrees_of_way(in) + (turn == 180 ? -turn : turn) / 2; // a full turn back as in a browser
}

// One for each vertex, in order.
std::vector<MarkerPlace> marker_places(const Path& path) {
  std::vector<MarkerPlace> places;
  std::size_t first = 0; // the place of the last move
  Point first_way;
  for (const Contour& contour : path) {
    const std::vector<Curve>& curves = contour.curves;
    if (contour.has_move) {
      first = places.size();
      first_way = curves.empty() ? Point{} : curves[0].direction(0);
      places.push_back({contour.start, degrees_of_way(first_way)});
    }
    // A `Z` of no length points the way that its subpath began.
    const std::size_t closing = curves.size() - contour.closes;
    const auto way_of = [&](std::size_t i, double t) {
      return i >= closing && curves[i].is_point() ? first_way : curves[i].direction(t);
    };
    for (std::size_t i = 0; i < curves.size(); ++i) {
      const Point in = way_of(i, 1);
      const bool ends = i + 1 == curves.size() && !contour.is_closed;
      places.push_back(
          {curves[i].end(),
           ends ? degrees_of_way(in) : bisected(in, i >= closing ? first_way : way_of(i + 1, 0))});
    }
    if (contour.is_closed) {
      places[first].degrees = places.back().degrees;
    }
  }
  return places;
}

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
    return marker != no_element && state.walk.is_open(marker) ? no_element : marker;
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

} // namespace svgnorm::scene
