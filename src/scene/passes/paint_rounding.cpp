#include "scene/passes/paint_rounding.hpp"

#include "arc/options.hpp"
#include "support/errors.hpp"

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

// Any affine image of a linear gradient is another.
Gradient linear_under(const Affine& map, Gradient gradient) {
  const Point way = gradient.to - gradient.from;
  gradient.from = map.map(gradient.from);
  gradient.to = map.map(gradient.to);
  if (way != Point{}) {
    const Point stripe = map.map_vector({-way.y, way.x});
    gradient.to =
        gradient.to - stripe * (dot(gradient.to - gradient.from, stripe) / dot(stripe, stripe));
  }
  return gradient;
}

// What is left of a map's linear part without its turn, mirror and larger scale: the symmetric
// factor of its polar decomposition.
Affine squash_of(const Affine& map) {
  const double area = std::abs(map.determinant());
  const double norm = map.largest_scale() * (map.largest_scale() + map.smallest_scale());
  const double shear = (map.a * map.b + map.c * map.d) / norm;
  return {(map.a * map.a + map.c * map.c + area) / norm, shear, shear,
          (map.b * map.b + map.d * map.d + area) / norm, 0,     0};
}

// As a circle that `squash` then flattens about its centre. Some renderers ignore that matrix.
Gradient radial_under(const Affine& map, const Affine& squash, Gradient gradient) {
  const Point center = map.map(gradient.to);
  gradient.from = center + squash.inverse().map_vector(map.map_vector(gradient.from - gradient.to));
  gradient.to = center;
  gradient.from_radius *= map.largest_scale();
  gradient.to_radius *= map.largest_scale();
  return gradient;
}

// Printed digits give such a map back nearly, and it must come out the same again.
bool is_squash_already(const Affine& map) {
  const Affine squash = squash_of(map);
  return std::abs(squash.a - map.a) + std::abs(squash.b - map.b) + std::abs(squash.c - map.c) +
             std::abs(squash.d - map.d) <
         1e-8;
}

Affine rounded_squash(const Affine& map) {
  const Affine exact = is_squash_already(map) ? map : squash_of(map);
  const auto rounded = [](double value) {
    return std::abs(value) < 1e-12 ? 0 : to_digits(value, 10);
  };
  return {rounded(exact.a), rounded(exact.b), rounded(exact.c), rounded(exact.d), 0, 0};
}

} // namespace

Paint rounded_paint(Paint paint, int decimals) {
  const auto* const gradient = server_of<Gradient>(paint);
  if (gradient == nullptr || !paint.is_visible()) {
    return paint;
  }
  const Affine& map = paint.server->to_space;
  const Affine squash = gradient->is_radial && !map.is_even() ? rounded_squash(map) : Affine{};
  Gradient shown =
      gradient->is_radial ? radial_under(map, squash, *gradient) : linear_under(map, *gradient);
  const double size = shown.is_radial ? std::abs(shown.to_radius) * squash.smallest_scale()
                                      : length(shown.to - shown.from);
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
    *number = to_decimals(*number, decimals);
  }
  const Affine to_space = squash == Affine{} ? squash
                                             : Affine::translation(shown.to) * squash *
                                                   Affine::translation(shown.to * -1);
  paint.server = make_server(std::move(shown), to_space);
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
