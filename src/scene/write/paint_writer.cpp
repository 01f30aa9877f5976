#include "scene/write/paint_writer.hpp"

#include "scene/model/numbers.hpp"
#include "support/format.hpp"
#include "svg/path/geometry_text.hpp"

namespace svgnorm::scene {
namespace {

// For a number that is rounded already: all the digits that a double gives back.
std::string number_text(double value) {
  return significant_text(value, 15);
}

void append_point(std::string& out, std::string_view x, std::string_view y, Point point) {
  append_attribute(out, x, number_text(point.x));
  append_attribute(out, y, number_text(point.y));
}

void append_fill_rule(FillRule rule, FillRule inherited, std::string& out) {
  if (rule != inherited) {
    append_attribute(out, "fill-rule", rule == FillRule::evenodd ? "evenodd" : "nonzero");
  }
}

void append_stroke_style(const StrokeStyle& style, const StrokeStyle& inherited, std::string& out) {
  if (style.width != inherited.width) {
    append_attribute(out, "stroke-width", number_text(style.width));
  }
  if (style.cap != inherited.cap) {
    append_attribute(out, "stroke-linecap", name_in(cap_names, style.cap));
  }
  if (style.join != inherited.join) {
    append_attribute(out, "stroke-linejoin", name_in(join_names, style.join));
  }
  if (style.join == LineJoin::miter && style.miter_limit != inherited.miter_limit) {
    append_attribute(out, "stroke-miterlimit", number_text(style.miter_limit));
  }
  std::string dashes;
  for (const double dash : style.dashes) {
    dashes.append(dashes.empty() ? "" : " ").append(number_text(dash));
  }
  append_unless_empty(out, "stroke-dasharray", dashes);
  if (!dashes.empty() && style.dash_offset != 0) {
    append_attribute(out, "stroke-dashoffset", number_text(style.dash_offset));
  }
}

void append_stops(const Gradient& gradient, std::string& out) {
  for (const GradientStop& stop : *gradient.stops) {
    out += "<stop";
    append_attribute(out, "offset", rounded_text(stop.offset, 5));
    append_attribute(out, "stop-color", color_text(stop.paint));
    append_opacity(out, "stop-opacity", stop.paint.color.alpha);
    out += "/>";
  }
}

} // namespace

std::string Definitions::new_id(std::string_view stem, std::string_view content) {
  // FNV-1a, by Fowler, Noll and Vo, of which the upper 48 bits.
  constexpr std::uint64_t prime = 0x100000001B3;
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char c : content) {
    hash = (hash ^ static_cast<unsigned char>(c)) * prime;
  }
  std::string id;
  do {
    hash = (hash ^ hash >> 32) * prime;
    id = formatted("{}-{:012x}", stem, hash >> 16);
  } while (!claim(id));
  return id;
}

const std::string& Definitions::share(std::string_view name, std::string_view stem,
                                      const std::string& rest) {
  const auto [entry, is_new] = shared_.try_emplace({name, rest});
  if (is_new) {
    entry->second = new_id(stem, rest);
    add(formatted("<{} id=\"{}\"{}", name, entry->second, rest));
  }
  return entry->second;
}

void append_opacity(std::string& out, std::string_view name, double opacity, double usual) {
  if (std::min(opacity, least_opaque) != std::min(usual, least_opaque)) {
    append_attribute(out, name, rounded_text(opacity > 0 ? std::max(opacity, 0.001) : 0, 3));
  }
}

void PaintWriter::append_paint(std::string_view name, const Paint& paint, const Paint& inherited,
                               std::string& out) {
  const bool is_inherited = paint.is_visible() ? paint.kind == inherited.kind &&
                                                     paint.color.rgb == inherited.color.rgb &&
                                                     paint.written == inherited.written
                                               : !inherited.is_visible();
  if (!is_inherited) {
    append_attribute(out, name, text_of(paint));
  }
  if (paint.is_visible()) {
    append_opacity(out, name == "fill" ? "fill-opacity" : "stroke-opacity", paint.color.alpha,
                   inherited.color.alpha);
  }
}

std::string PaintWriter::put_on_root(const PathNode& paints) {
  std::string out;
  append_paint("fill", paints.fill, inherited_.fill, out);
  append_fill_rule(paints.fill_rule, inherited_.fill_rule, out);
  append_paint("stroke", paints.stroke, inherited_.stroke, out);
  append_stroke_style(paints.stroke_style, inherited_.stroke_style, out);
  inherited_ = paints;
  // What was not written is not handed down.
  for (Paint* const paint : {&inherited_.fill, &inherited_.stroke}) {
    *paint = paint->is_visible() ? *paint : Paint{};
  }
  if (paints.stroke_style.join != LineJoin::miter) {
    inherited_.stroke_style.miter_limit = StrokeStyle{}.miter_limit;
  }
  return out;
}

void PaintWriter::append_paints(const PathNode& shape, std::string& out) {
  append_paint("fill", shape.fill, inherited_.fill, out);
  if (shape.fill.is_visible()) {
    append_fill_rule(shape.fill_rule, inherited_.fill_rule, out);
  }
  append_paint("stroke", shape.stroke, inherited_.stroke, out);
  if (shape.stroke.is_visible()) {
    append_stroke_style(shape.stroke_style, inherited_.stroke_style, out);
    out += shape.is_non_scaling ? R"( vector-effect="non-scaling-stroke")" : "";
  }
  append_opacity(out, "opacity", shape.opacity);
  if (shape.has_crisp_edges) {
    append_attribute(out, "shape-rendering", "crispEdges");
  }
}

std::string PaintWriter::text_of(const Paint& paint) {
  if (!paint.is_visible() || !paint.server) {
    return paint.is_visible() ? color_text(paint) : "none";
  }
  const auto* const gradient = server_of<Gradient>(paint);
  const Affine& to_space = paint.server->to_space;
  return formatted("url(#{})", gradient != nullptr
                                   ? gradient_id(*gradient, to_space)
                                   : pattern_id(std::get<Pattern>(paint.server->kind), to_space));
}

std::string PaintWriter::gradient_id(const Gradient& gradient, const Affine& to_space) {
  std::string rest = R"( gradientUnits="userSpaceOnUse")";
  if (gradient.is_radial) {
    append_point(rest, "cx", "cy", gradient.to);
    append_attribute(rest, "r", number_text(gradient.to_radius));
    append_point(rest, "fx", "fy", gradient.from);
  } else {
    append_point(rest, "x1", "y1", gradient.from);
    append_point(rest, "x2", "y2", gradient.to);
  }
  if (gradient.from_radius != 0) {
    append_attribute(rest, "fr", number_text(gradient.from_radius));
  }
  if (to_space != Affine{}) {
    append_attribute(rest, "gradientTransform", svg::transform_text(to_space));
  }
  if (gradient.spread != Gradient::Spread::pad) {
    append_attribute(rest, "spreadMethod", name_in(spread_names, gradient.spread));
  }
  rest += gradient.is_in_linear_light ? R"( color-interpolation="linearRGB">)" : ">";
  append_stops(gradient, rest);
  const std::string_view name = gradient.is_radial ? "radialGradient" : "linearGradient";
  return definitions_.share(name, "gradient", formatted("{}</{}>", rest, name));
}

std::string PaintWriter::pattern_id(const Pattern& pattern, const Affine& to_space) {
  std::string rest = R"( patternUnits="userSpaceOnUse")";
  append_box(rest, pattern.tile);
  if (const std::optional<Box> box = pattern.view_box) {
    append_attribute(rest, "viewBox", view_box_text(*box));
    append_unless_empty(rest, "preserveAspectRatio", pattern.aspect_ratio);
  }
  if (!to_space.is_identity()) {
    append_attribute(rest, "patternTransform", svg::transform_text(to_space));
  }
  const std::string content = content_of_(pattern);
  return definitions_.share("pattern", "pattern", formatted("{}>{}</pattern>", rest, content));
}

} // namespace svgnorm::scene
