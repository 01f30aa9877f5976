#include "geometry/affine.hpp"

namespace svgnorm::geometry {
namespace {

constexpr double rounding_noise = 1e-12;

// Editors print a rotation's matrix to five or six digits, so its two scales differ by this much.
constexpr double printed_noise = 2e-5;

bool vanish(double first, double second, double scale) {
  return std::abs(first) + std::abs(second) <= rounding_noise * scale;
}

} // namespace

Affine Affine::rotation(double degrees) {
  const Point turn = direction_of(degrees);
  return {turn.x, turn.y, -turn.y, turn.x, 0, 0};
}

Affine Affine::inverse() const {
  const double det = determinant();
  Affine result{d / det, -b / det, -c / det, a / det, 0, 0};
  const Point origin = result.map_vector({-e, -f});
  result.e = origin.x;
  result.f = origin.y;
  return result;
}

double Affine::largest_scale() const {
  return (length({a + d, b - c}) + length({a - d, b + c})) / 2;
}

double Affine::smallest_scale() const {
  const double largest = largest_scale();
  return largest > 0 ? std::abs(determinant()) / largest : 0;
}

bool Affine::is_invertible() const {
  return std::isnormal(determinant()) && is_finite({e, f}) &&
         smallest_scale() > rounding_noise * largest_scale();
}

bool Affine::is_moderate() const {
  return is_invertible() && largest_scale() < 1e50 && length({e, f}) < 1e50;
}

bool Affine::is_identity() const {
  return is_translation() && e == 0 && f == 0;
}

bool Affine::is_translation() const {
  return vanish(a - 1, d - 1, 1) && vanish(b, c, 1);
}

bool Affine::is_even() const {
  return smallest_scale() >= (1 - printed_noise) * largest_scale();
}

bool Affine::is_upright() const {
  return a > 0 && d > 0 && vanish(b, c, largest_scale());
}

bool Affine::keeps_axes() const {
  return vanish(b, c, largest_scale()) || vanish(a, d, largest_scale());
}

Affine operator*(const Affine& outer, const Affine& inner) {
  const Point x = outer.map_vector({inner.a, inner.b});
  const Point y = outer.map_vector({inner.c, inner.d});
  const Point origin = outer.map({inner.e, inner.f});
  return {x.x, x.y, y.x, y.y, origin.x, origin.y};
}

} // namespace svgnorm::geometry
