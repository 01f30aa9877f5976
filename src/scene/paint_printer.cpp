#include "scene/paint_printer.hpp"

#include "base/format.hpp"
#include "path/options.hpp"
#include "scene/markup.hpp"
#include "scene/paint_reader.hpp"

namespace svgnorm {
namespace {

void append_pen(const Drawn& drawn, int decimals, std::string& out) {
  const PenStyle& pen = drawn.pen;
  const double scale = drawn.is_non_scaling ? 1 : std::sqrt(std::abs(drawn.to_space.determinant()));
  const double width = pen.width * scale;
  const std::string width_text =
      rounded_text(width, std::max(decimals, 2 - decimal_magnitude(width)));
  if (width_text != "1") {
    append_attribute(out, "stroke-width", width_text);
  }
  if (pen.cap != LineCap::butt) {
    append_attribute(out, "stroke-linecap", pen.cap == LineCap::round ? "round" : "square");
  }
  if (pen.join != LineJoin::miter) {
    append_attribute(out, "stroke-linejoin", pen.join == LineJoin::round ? "round" : "bevel");
  } else if (significant_text(pen.miter_limit, 6) != "4") {
    append_attribute(out, "stroke-miterlimit", significant_text(pen.miter_limit, 6));
  }
  std::string dashes;
  for (const double dash : pen.dashes) {
    dashes.append(dashes.empty() ? "" : " ").append(significant_text(dash * scale, 6));
  }
  if (!dashes.empty()) {
    append_attribute(out, "stroke-dasharray", dashes);
  }
  if (!dashes.empty() && pen.dash_offset != 0) {
    append_attribute(out, "stroke-dashoffset", significant_text(pen.dash_offset * scale, 6));
  }
  if (drawn.is_non_scaling) {
    append_attribute(out, "vector-effect", "non-scaling-stroke");
  }
}

// Any affine image of a linear gradient is another, and any even image of a radial one.
std::optional<Gradient> with_map_applied(Gradient gradient, const Affine& map) {
  const Point way = gradient.to - gradient.from;
  gradient.from = map.map(gradient.from);
  gradient.to = map.map(gradient.to);
  if (!gradient.is_radial && way != Point{}) {
    const Point stripe = map.map_vector({-way.y, way.x});
    gradient.to =
        gradient.to - stripe * (dot(gradient.to - gradient.from, stripe) / dot(stripe, stripe));
  }
  gradient.from_radius *= map.largest_scale();
  gradient.to_radius *= map.largest_scale();
  return gradient.is_radial && !map.is_even() ? std::nullopt : std::optional(gradient);
}

} // namespace

void PaintPrinter::append_paints(const Drawn& drawn, int decimals, std::string& out) {
  if (drawn.fill.kind != Paint::Kind::initial || !drawn.fill.is_visible()) {
    append_attribute(out, "fill", text_of(drawn.fill, decimals, drawn.offset));
  }
  append_opacity(out, "fill-opacity", drawn.fill.is_visible() ? drawn.fill.color.alpha : 1);
  if (drawn.stroke.is_visible()) {
    append_attribute(out, "stroke", text_of(drawn.stroke, decimals, drawn.offset));
    append_opacity(out, "stroke-opacity", drawn.stroke.color.alpha);
    append_pen(drawn, decimals, out);
  }
  append_opacity(out, "opacity", drawn.opacity);
  if (drawn.has_crisp_edges) {
    append_attribute(out, "shape-rendering", "crispEdges");
  }
}

std::string PaintPrinter::text_of(const Paint& paint, int decimals, std::size_t offset) {
  if (!paint.is_visible() || !paint.server) {
    return paint.is_visible() ? color_text(paint) : "none";
  }
  if (const auto* const gradient = std::get_if<Gradient>(&paint.server->kind)) {
    return formatted("url(#{})", gradient_id(*gradient, paint.server->to_space, decimals));
  }
  log_.keep(Leftover::pattern, offset);
  return formatted("url(#{})",
                   pattern_id(std::get<Pattern>(paint.server->kind), paint.server->to_space));
}

std::string PaintPrinter::gradient_id(const Gradient& gradient, const Affine& to_space,
                                      int decimals) {
  const std::optional<Gradient> applied = with_map_applied(gradient, to_space);
  const Gradient& shown = applied ? *applied : gradient;
  const double size = shown.is_radial ? std::abs(shown.to_radius) : length(shown.to - shown.from);
  if (!std::isfinite(size + length(shown.from) + length(shown.to) + shown.from_radius)) {
    throw InputError("a gradient is too large to compute with");
  }
  // A repeated gradient multiplies the error of its length.
  const int own_decimals =
      size > 0 ? decimals_within(size * (shown.spread.empty() ? 1e-3 : 1e-5)) : decimals;
  std::string rest = R"( gradientUnits="userSpaceOnUse")";
  const auto add = [&](std::string_view name, double value) {
    append_attribute(rest, name,
                     applied ? rounded_text(value, std::max(decimals, own_decimals))
                             : significant_text(value, 8));
  };
  const auto add_point = [&](std::string_view x, std::string_view y, Point point) {
    add(x, point.x);
    add(y, point.y);
  };
  if (shown.is_radial) {
    add_point("cx", "cy", shown.to);
    add("r", shown.to_radius);
    add_point("fx", "fy", shown.from);
  } else {
    add_point("x1", "y1", shown.from);
    add_point("x2", "y2", shown.to);
  }
  if (shown.from_radius != 0) {
    add("fr", shown.from_radius);
  }
  if (!applied) {
    append_attribute(rest, "gradientTransform", transform_text(to_space));
  }
  if (!shown.spread.empty()) {
    append_attribute(rest, "spreadMethod", shown.spread);
  }
  rest += shown.is_in_linear_light ? R"( color-interpolation="linearRGB">)" : ">";
  for (const GradientStop& stop : *shown.stops) {
    rest += "<stop";
    append_attribute(rest, "offset", rounded_text(stop.offset, 5));
    append_attribute(rest, "stop-color", stop.color);
    append_opacity(rest, "stop-opacity", stop.value.alpha);
    rest += "/>";
  }
  const std::string_view name = shown.is_radial ? "radialGradient" : "linearGradient";
  return definitions_.share(name, "gradient", formatted("{}</{}>", rest, name));
}

std::string PaintPrinter::pattern_id(const Pattern& pattern, const Affine& to_space) {
  std::string rest = R"( patternUnits="userSpaceOnUse")";
  append_box(rest, pattern.tile);
  if (const std::optional<Box> box = pattern.view_box) {
    append_attribute(rest, "viewBox",
                     formatted("{} {} {} {}", significant_text(box->low.x, 9),
                               significant_text(box->low.y, 9), significant_text(box->size().x, 9),
                               significant_text(box->size().y, 9)));
  }
  if (pattern.view_box && !pattern.aspect_ratio.empty()) {
    append_attribute(rest, "preserveAspectRatio", pattern.aspect_ratio);
  }
  if (!to_space.is_identity()) {
    append_attribute(rest, "patternTransform", transform_text(to_space));
  }
  return definitions_.share("pattern", "pattern", rest + kept_.rest_of_pattern(pattern));
}

} // namespace svgnorm
