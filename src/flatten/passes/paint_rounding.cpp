#include "flatten/passes/paint_rounding.hpp"

#include "base/diagnostic.hpp"
#include "path/options.hpp"

namespace svgnorm {
namespace {

// The error of a dash adds up along the path, so it gets digits and not decimals.
constexpr int dash_digits = 6;

// Shares of a gradient's length that rounding may take. One that repeats multiplies its error.
constexpr double padded_gradient_error = 1e-3;
constexpr double repeated_gradient_error = 1e-5;

double to_decimals(double value, int decimals) {
  return Decimal::rounded(value, decimals).to_double();
}

double to_digits(double value, int digits) {
  return Decimal::significant(value, digits).to_double();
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

Paint rounded_paint(Paint paint, int decimals) {
  const auto* const gradient = server_of<Gradient>(paint);
  if (gradient == nullptr || !paint.is_visible()) {
    return paint;
  }
  const std::optional<Gradient> applied = with_map_applied(*gradient, paint.server->to_space);
  Gradient shown = applied.value_or(*gradient);
  const double size = shown.is_radial ? std::abs(shown.to_radius) : length(shown.to - shown.from);
  if (!std::isfinite(size + length(shown.from) + length(shown.to) + shown.from_radius)) {
    throw InputError("a gradient is too large to compute with");
  }
  if (size > 0) {
    const bool repeats = shown.spread != Gradient::Spread::pad;
    decimals = std::max(decimals, decimals_within(size * (repeats ? repeated_gradient_error
                                                                  : padded_gradient_error)));
  }
  for (double* const number : {&shown.from.x, &shown.from.y, &shown.to.x, &shown.to.y,
                               &shown.from_radius, &shown.to_radius}) {
    *number = applied ? to_decimals(*number, decimals) : to_digits(*number, 8);
  }
  paint.server = std::make_shared<const PaintServer>(
      PaintServer{std::move(shown), applied ? Affine{} : paint.server->to_space});
  return paint;
}

StrokeStyle rounded_stroke_style(const PathNode& shape, int decimals) {
  StrokeStyle style = shape.stroke_style;
  const double scale = shape.is_non_scaling ? 1 : std::sqrt(std::abs(shape.to_space.determinant()));
  const double width = style.width * scale;
  style.width = to_decimals(width, std::max(decimals, 2 - decimal_magnitude(width)));
  style.miter_limit = to_digits(style.miter_limit, dash_digits);
  for (double& dash : style.dashes) {
    dash = to_digits(dash * scale, dash_digits);
  }
  style.dash_offset = to_digits(style.dash_offset * scale, dash_digits);
  return style;
}

} // namespace svgnorm
