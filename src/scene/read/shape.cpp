#include "geometry/outline/stroker.hpp"
#include "geometry/ruler.hpp"
#include "scene/read/elements.hpp"
#include "scene/read/text/glyph_paths.hpp"
#include "support/format.hpp"
#include "svg/xml/content.hpp"

#include <numeric>

namespace svgnorm::scene {
namespace {

FillRule rule_of(const Value& value) {
  return value.is(Keyword::evenodd) ? FillRule::evenodd : FillRule::nonzero;
}

// Each contour is one straight line, which has no inside.
bool is_only_lines(const Path& path) {
  return all_of(path, [](const Contour& contour) {
    return contour.curves.size() <= (contour.is_closed ? 2U : 1U) &&
           all_of(contour.curves, [](const Curve& curve) { return curve.is_line(); });
  });
}

Paint with_opacity(Paint paint, const Value& opacity) {
  paint.color.alpha *= opacity.number;
  return paint;
}

bool follows_color(const Value& paint, const ContextPaints* context) {
  if (context != nullptr && is_context_paint(paint)) {
    return context->follow_color.contains(paint.is(Keyword::context_fill) ? Property::fill
                                                                          : Property::stroke);
  }
  return paint.is(Keyword::current_color);
}

// Where a dash runs around the first corner of a `rect`, Chromium draws two caps and the join.
bool shows_caps_at_corner(const StrokeStyle& pen) {
  return !pen.dashes.empty() &&
         (pen.cap == LineCap::square ? pen.join != LineJoin::miter
                                     : pen.cap == LineCap::round && pen.join == LineJoin::bevel);
}

Path opened(Path path) {
  for (Contour& contour : path) {
    contour.is_closed = false;
  }
  return path;
}

LineCap cap_of(const Value& value) {
  if (value.is(Keyword::round)) {
    return LineCap::round;
  }
  return value.is(Keyword::square) ? LineCap::square : LineCap::butt;
}

LineJoin join_of(const Value& value) {
  if (value.is(Keyword::round)) {
    return LineJoin::round;
  }
  return value.is(Keyword::bevel) ? LineJoin::bevel : LineJoin::miter;
}

} // namespace

bool drops_for_its_size(ReadState& state, ElementId element, const Box& bounds) {
  if (bounds.is_empty() || std::max(length(bounds.low), length(bounds.high)) < 1e50) {
    return false;
  }
  state.source.drop_value(element, "a size that is too large to compute with");
  return true;
}

Bounds add_shape(ReadState& state, ElementId element, const ComputedStyle& style,
                 const Place& place, Nodes& out) {
  const Document& document = state.document;
  PathNode shape;
  shape.path = state.cache.geometry.outline_of(element, style, place.viewport);
  shape.to_space = place.to_space;
  shape.offset = document.start(element);
  state.walk.spend(0, segment_count(*shape.path));
  const Box bounds = bounds_of(*shape.path);
  if (drops_for_its_size(state, element, bounds)) {
    return Box{};
  }
  if (place.measures) {
    const bool is_stroked = place.measures == BoxKind::stroke && !style[Property::stroke].is_none();
    return is_stroked ? stroke_extent(*shape.path,
                                      stroke_style_of(state, element, style, place, *shape.path))
                      : bounds;
  }
  if (!style[Property::visibility].is(Keyword::visible)) {
    state.source.log.drop(Leftover::hidden, shape.offset);
    state.source.log.has_hidden_elements = true;
    return bounds;
  }
  if (place.is_in_clip) {
    shape.fill.kind = Paint::Kind::initial;
    shape.fill_rule = rule_of(style[Property::clip_rule]);
    out.push_back({std::move(shape)});
    return bounds;
  }
  const std::function<Box()> box = [&] { return bounds; };
  const PaintUser user{element, style, box, place.to_space, place.space_to_pixels};
  const ContextPaints paints = paints_of(state, user, place);
  shape.fill_rule = rule_of(style[Property::fill_rule]);
  shape.has_crisp_edges = !style[Property::shape_rendering].is(Keyword::automatic) &&
                          !starts_ignoring_case(style[Property::shape_rendering].text, "geo");
  shape.stroke_style = stroke_style_of(state, element, style, place, *shape.path);
  const bool has_area = bounds.size().x > 0 && bounds.size().y > 0 && !is_only_lines(*shape.path);
  shape.fill = has_area ? with_opacity(paints.fill, style[Property::fill_opacity]) : Paint{};
  shape.stroke = shape.stroke_style.width > 0 && !bounds.is_empty()
                     ? with_opacity(paints.stroke, style[Property::stroke_opacity])
                     : Paint{};

  if (document.tag(element) == Tag::rect && state.plan.paints_strokes() &&
      shows_caps_at_corner(shape.stroke_style) && shape.stroke.is_visible() &&
      rectangle_of(shape)) {
    shape.path = std::make_shared<const Path>(opened(*shape.path));
  }
  shape.is_background = is_background(state, element, shape, place);
  if (!state.plan.paints_strokes() && shape.stroke_style.width == 0 && paints.stroke.is_visible() &&
      !shape.fill.is_visible()) {
    state.source.log.say(shape.offset, messages::zero_width());
  }
  if (state.plan.outlines_text() && document.tag(element) == Tag::path &&
      document.value(element, "aria-label")) {
    shape.words = given_words(normalized_value(document, element, "aria-label"), shape);
  }
  add_in_paint_order(state, element, style, place, shape, paints, out);
  return bounds;
}

void add_in_paint_order(ReadState& state, ElementId element, const ComputedStyle& style,
                        const Place& place, const PathNode& shape, const ContextPaints& paints,
                        Nodes& out) {
  const bool is_non_scaling =
      style[Property::vector_effect].is(Keyword::non_scaling_stroke) && shape.stroke.is_visible();
  // A tool follows a shape once, so its fill and stroke stay together.
  const std::array<Keyword, 3>& own_order = style[Property::paint_order].paint_order;
  const std::array<Keyword, 3>& order =
      state.plan.paints_strokes() ? own_order : initial_value(Property::paint_order).paint_order;
  for (std::size_t step = 0; step < order.size(); ++step) {
    if (order[step] == Keyword::markers) {
      add_markers(state, element, style, place, shape, paints, out);
      continue;
    }
    auto& part = out.emplace_back().content.emplace<PathNode>(shape);
    part.has_fill_on_top = !state.plan.paints_strokes() && *find_if(own_order, [](Keyword one) {
      return one != Keyword::markers;
    }) == Keyword::stroke;
    if (is_non_scaling) {
      part.path =
          std::make_shared<const Path>(mapped(*shape.path, place.space_to_pixels * place.to_space));
      part.to_space = place.space_to_pixels.inverse();
      part.is_non_scaling = true;
    }
    if (order[step] == Keyword::fill && step + 1 < order.size() &&
        order[step + 1] == Keyword::stroke) {
      ++step;
    } else {
      // Named, since GCC 12 miscompiles `= {}` on a conditional.
      Paint& unused = order[step] == Keyword::fill ? part.stroke : part.fill;
      unused = {};
    }
    if (!part.fill.is_visible() && !part.stroke.is_visible()) {
      out.pop_back();
    }
  }
}

PathNode root_paints_of(ReadState& state, const ComputedStyle& style) {
  const Place page{state.canvas.from_user, state.canvas.to_pixels, state.canvas.viewport};
  const std::function<Box()> no_box = [] { return Box{}; };
  const PaintUser user{state.root, style, no_box, page.to_space, page.space_to_pixels};
  // A gradient depends on each path's box, so it goes on the paths.
  const auto flat = [&](Property paint, Property opacity, Paint::Kind initial) {
    return style[paint].kind == Value::Kind::url
               ? Paint{initial}
               : with_opacity(paint_of(state, paint, user, page), style[opacity]);
  };
  PathNode paints;
  paints.to_space = page.to_space;
  paints.fill = flat(Property::fill, Property::fill_opacity, Paint::Kind::initial);
  paints.stroke = flat(Property::stroke, Property::stroke_opacity, Paint::Kind::none);
  paints.fill_rule = rule_of(style[Property::fill_rule]);
  paints.stroke_style = stroke_style_of(state, state.root, style, page, {});
  paints.stroke_style.dashes.clear();
  if (style.is_initial(Property::stroke_width) && !paints.stroke.is_visible()) {
    paints.to_space = {};
  }
  return paints;
}

ContextPaints paints_of(ReadState& state, const PaintUser& user, const Place& place) {
  ContextPaints paints{paint_of(state, Property::fill, user, place),
                       paint_of(state, Property::stroke, user, place)};
  for (const Property property : {Property::fill, Property::stroke}) {
    if (follows_color(user.style[property], place.context)) {
      paints.follow_color.insert(property);
    }
  }
  return paints;
}

Paint paint_of(ReadState& state, Property property, const PaintUser& user, const Place& place) {
  const Value& value = user.style[property];
  if (follows_color(value, place.context)) {
    return state.cache.paints.flat_paint(initial_value(Property::color), user.style, user.element);
  }
  if (place.context != nullptr && is_context_paint(value)) {
    Paint paint = value.is(Keyword::context_fill) ? place.context->fill : place.context->stroke;
    paint.kind = paint.kind == Paint::Kind::initial ? Paint::Kind::color : paint.kind;
    return paint;
  }
  return state.cache.paints.read(value, user);
}

StrokeStyle stroke_style_of(ReadState& state, ElementId element, const ComputedStyle& style,
                            const Place& place, const Path& path) {
  const auto resolve = [&](const Length& length) {
    return state.source.length(length, diagonal_of(place.viewport), style);
  };
  StrokeStyle pen{std::min(resolve(style[Property::stroke_width].lengths[0]), 1e50),
                  cap_of(style[Property::stroke_linecap]),
                  join_of(style[Property::stroke_linejoin]),
                  style[Property::stroke_miterlimit].number,
                  {},
                  0};
  if (state.source.styles.has_hairlines &&
      style.inherited("-inkscape-stroke").words == "hairline") {
    const bool is_non_scaling = style[Property::vector_effect].is(Keyword::non_scaling_stroke);
    pen.width = hairline_width * state.canvas.page.millimetre() *
                state.canvas.to_pixels.mean_scale() /
                (is_non_scaling ? 1 : (place.space_to_pixels * place.to_space).mean_scale());
  }
  if (style[Property::stroke_dasharray].lengths.empty()) {
    return pen;
  }
  const std::string_view written = state.document.value_or_empty(element, "pathLength");
  const std::vector<Decimal> stated = parse_numbers(written).value_or(std::vector<Decimal>());
  // Chromium takes what is no number for 0, and then the first dash is endless.
  if (stated.size() == 1 ? stated[0].is_zero() : !written.empty()) {
    return pen;
  }
  const double scale =
      stated.size() == 1 && Decimal{} < stated[0] ? length_of(path) / stated[0].to_double() : 1;
  double period = 0;
  for (const Length& dash : style[Property::stroke_dasharray].lengths) {
    period += pen.dashes.emplace_back(std::max(0.0, resolve(dash) * scale));
  }
  state.walk.spend(pen.dashes.size() / 32, 0);
  pen.dash_offset = resolve(style[Property::stroke_dashoffset].lengths[0]) * scale;
  if (!(period > 0 && period < 1e100 && std::abs(pen.dash_offset) < 1e100)) {
    pen.dashes.clear();
    pen.dash_offset = 0;
  }
  return pen;
}

} // namespace svgnorm::scene
