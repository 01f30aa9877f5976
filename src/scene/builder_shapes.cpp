#include "css/calc.hpp"
#include "outline/dashes.hpp"
#include "scene/builder.hpp"
#include "scene/marker_places.hpp"
#include "svg/viewports.hpp"

namespace svgnorm {
namespace {

FillRule rule_of(const Value& value) {
  return value.is(Keyword::evenodd) ? FillRule::evenodd : FillRule::nonzero;
}

// Each contour is one straight line, which has no inside.
bool is_only_lines(const Path& path) {
  return std::all_of(path.begin(), path.end(), [](const Contour& contour) {
    return contour.curves.size() <= (contour.is_closed ? 2U : 1U) &&
           std::all_of(contour.curves.begin(), contour.curves.end(),
                       [](const Curve& curve) { return curve.kind == Curve::Kind::line; });
  });
}

Paint with_opacity(Paint paint, const Value& opacity) {
  paint.color.alpha *= opacity.number;
  return paint;
}

double marker_degrees(std::string_view orient, double along_path, bool is_start) {
  if (orient == "auto" || orient == "auto-start-reverse") {
    return along_path + (is_start && orient != "auto" ? 180 : 0);
  }
  const TokenList list(orient);
  const Tokens tokens = list.tokens();
  return tokens.size() != 1                    ? 0
         : tokens[0].type == TokenType::number ? tokens[0].number.to_double()
                                               : degrees_of(tokens[0]).value_or(0);
}

} // namespace

SceneBuilder::Bounds SceneBuilder::add_shape(ElementId element, const Style& style,
                                             const Place& place, Nodes& out) {
  Drawn drawn;
  drawn.path = geometry_.outline_of(element, style, place.viewport);
  drawn.to_space = place.to_space;
  drawn.offset = document_.start(element);
  for (const Contour& contour : *drawn.path) {
    spend(0, contour.curves.size() + 1);
  }
  const Box bounds = bounds_of(*drawn.path);
  if (!(std::max(length(bounds.low), length(bounds.high)) < 1e50) && !bounds.is_empty()) {
    source_.log.drop(Leftover::unknown_value, drawn.offset, "numbers too large to compute with");
    return Box{};
  }
  if (!style[Property::visibility].is(Keyword::visible)) {
    source_.log.drop(Leftover::hidden, drawn.offset);
    return bounds;
  }
  if (place.is_in_clip) {
    drawn.fill.kind = Paint::Kind::initial;
    drawn.fill_rule = rule_of(style[Property::clip_rule]);
    out.push_back({std::move(drawn)});
    return bounds;
  }
  const std::function<Box()> box = [&] { return bounds; };
  const PaintUser user{element, style, box, place.to_space, place.viewport};
  const ContextPaints paints{paint_of(Property::fill, user, place),
                             paint_of(Property::stroke, user, place)};
  drawn.fill_rule = rule_of(style[Property::fill_rule]);
  drawn.has_crisp_edges = !style[Property::shape_rendering].is(Keyword::automatic) &&
                          !starts_ignoring_case(style[Property::shape_rendering].text, "geo");
  drawn.pen = pen_of(element, style, place, *drawn.path);
  const bool has_area = bounds.size().x > 0 && bounds.size().y > 0 && !is_only_lines(*drawn.path);
  drawn.fill = has_area ? with_opacity(paints.fill, style[Property::fill_opacity]) : Paint{};
  drawn.stroke = drawn.pen.width > 0 && !bounds.is_empty()
                     ? with_opacity(paints.stroke, style[Property::stroke_opacity])
                     : Paint{};

  Drawn painted = drawn;
  if (style[Property::vector_effect].is(Keyword::non_scaling_stroke) && drawn.stroke.is_visible()) {
    painted.path =
        std::make_shared<const Path>(mapped(*drawn.path, place.space_to_pixels * place.to_space));
    painted.to_space = place.space_to_pixels.inverse();
    painted.is_non_scaling = true;
  }
  const std::array<Keyword, 3>& order = style[Property::paint_order].paint_order;
  for (std::size_t step = 0; step < order.size(); ++step) {
    if (order[step] == Keyword::markers) {
      add_markers(element, style, place, drawn, paints, out);
      continue;
    }
    Drawn part = painted;
    if (order[step] == Keyword::fill && step + 1 < order.size() &&
        order[step + 1] == Keyword::stroke) {
      ++step;
    } else {
      (order[step] == Keyword::fill ? part.stroke : part.fill) = {};
    }
    if (part.fill.is_visible() || part.stroke.is_visible()) {
      out.push_back({std::move(part)});
    }
  }
  return bounds;
}

Paint SceneBuilder::paint_of(Property property, const PaintUser& user, const Place& place) {
  const Value& value = user.style[property];
  if (place.context != nullptr &&
      (value.is(Keyword::context_fill) || value.is(Keyword::context_stroke))) {
    Paint paint = value.is(Keyword::context_fill) ? place.context->fill : place.context->stroke;
    paint.kind = paint.kind == Paint::Kind::initial ? Paint::Kind::color : paint.kind;
    return paint;
  }
  return paints_.read(value, user);
}

PenStyle SceneBuilder::pen_of(ElementId element, const Style& style, const Place& place,
                              const Path& path) {
  const auto resolve = [&](const Length& length) {
    return source_.length(length, diagonal_of(place.viewport), style);
  };
  const Value& cap = style[Property::stroke_linecap];
  const Value& join = style[Property::stroke_linejoin];
  PenStyle pen{std::min(resolve(style[Property::stroke_width].lengths[0]), 1e50),
               cap.is(Keyword::round)    ? LineCap::round
               : cap.is(Keyword::square) ? LineCap::square
                                         : LineCap::butt,
               join.is(Keyword::round)   ? LineJoin::round
               : join.is(Keyword::bevel) ? LineJoin::bevel
                                         : LineJoin::miter,
               style[Property::stroke_miterlimit].number,
               {},
               0};
  if (style[Property::stroke_dasharray].lengths.empty()) {
    return pen;
  }
  const double stated_length =
      to_user_units(document_.value_or_empty(element, "pathLength")).value_or(0);
  const double scale = stated_length > 0 ? length_of(path) / stated_length : 1;
  double period = 0;
  for (const Length& dash : style[Property::stroke_dasharray].lengths) {
    period += pen.dashes.emplace_back(std::max(0.0, resolve(dash) * scale));
  }
  spend(pen.dashes.size() / 32, 0);
  pen.dash_offset = resolve(style[Property::stroke_dashoffset].lengths[0]) * scale;
  if (!(period > 0 && period < 1e100 && std::abs(pen.dash_offset) < 1e100)) {
    pen.dashes.clear();
    pen.dash_offset = 0;
  }
  return pen;
}

void SceneBuilder::add_markers(ElementId element, const Style& style, const Place& place,
                               const Drawn& drawn, const ContextPaints& paints, Nodes& out) {
  const auto marker_for = [&](Property property) {
    const ElementId marker = source_.target_of(style[property], Tag::marker, element);
    return marker != no_element && is_open(marker) ? no_element : marker;
  };
  const std::array markers{marker_for(Property::marker_start), marker_for(Property::marker_mid),
                           marker_for(Property::marker_end)};
  if (!takes_markers(document_.tag(element)) ||
      markers == std::array{no_element, no_element, no_element}) {
    return;
  }
  Place inner = place;
  inner.context = &paints;
  inner.tree_root = no_element;
  inner.is_copy = true;
  // A marker on a non-scaling stroke keeps the size that the stroke has.
  const Affine to_pixels = place.space_to_pixels * place.to_space;
  const double scale = style[Property::vector_effect].is(Keyword::non_scaling_stroke)
                           ? std::sqrt((to_pixels.a * to_pixels.a + to_pixels.b * to_pixels.b +
                                        to_pixels.c * to_pixels.c + to_pixels.d * to_pixels.d) /
                                       2)
                           : 1;
  const std::vector<MarkerPlace> vertices = marker_places(*drawn.path);
  for (std::size_t index = 0; index < vertices.size(); ++index) {
    const bool is_last = index + 1 == vertices.size();
    const std::array applies{index == 0, index > 0 && !is_last, is_last};
    for (std::size_t kind = 0; kind < markers.size(); ++kind) {
      if (applies[kind] && markers[kind] != no_element) {
        const double degrees = marker_degrees(document_.value_or_empty(markers[kind], "orient"),
                                              vertices[index].degrees, kind == 0);
        add_marker(
            markers[kind],
            inner.inside(Affine::translation(vertices[index].at) * Affine::rotation(degrees)),
            drawn.pen.width / scale, out);
      }
    }
  }
}

void SceneBuilder::add_marker(ElementId marker, const Place& at_vertex, double stroke_width,
                              Nodes& out) {
  const Visit visit(*this, marker);
  const Style& style = source_.styles.in_place(marker);
  const auto length = [&](std::string_view name, double initial) {
    return source_.length(marker, name, style, at_vertex.viewport).value_or(initial);
  };
  const Point size{length("markerWidth", 3), length("markerHeight", 3)};
  const std::optional<Box> view_box = parse_view_box(document_.value_or_empty(marker, "viewBox"));
  const Affine fit =
      view_box
          ? fit_view_box(*view_box, size, document_.value_or_empty(marker, "preserveAspectRatio"))
          : Affine{};
  const double scale =
      document_.value(marker, "markerUnits") == "userSpaceOnUse" ? 1 : stroke_width;
  const Place viewport =
      at_vertex.inside(Affine::scaling(scale, scale) *
                       Affine::translation(fit.map({length("refX", 0), length("refY", 0)}) * -1));
  if (size.x > 0 && size.y > 0) {
    const std::size_t first = out.size();
    add_children(marker, style, viewport.inside(fit), out);
    clip_overflow(style, {{}, size}, viewport.to_space, out, first);
  }
}

} // namespace svgnorm
