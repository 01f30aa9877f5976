#pragma once

namespace svgnorm::geometry {

/// A number as the sum of two doubles, which gives about 32 digits. The methods are Dekker's (1971)
/// and Knuth's, and need every operation to be rounded by itself.
struct DoubleDouble {
  double high = 0;
  double low = 0;
};

constexpr DoubleDouble exact_sum(double a, double b) {
  const double sum = a + b;
  const double from_b = sum - a;
  return {sum, (a - (sum - from_b)) + (b - from_b)};
}

/// Two parts of 26 bits each, whose products are exact. `value` must be under 1e300.
constexpr DoubleDouble halves_of(double value) {
  const double spread = value * 134'217'729;
  const double high = spread - (spread - value);
  return {high, value - high};
}

constexpr DoubleDouble exact_product(double a, double b) {
  const DoubleDouble x = halves_of(a);
  const DoubleDouble y = halves_of(b);
  const double product = a * b;
  return {product, ((x.high * y.high - product) + x.high * y.low + x.low * y.high) + x.low * y.low};
}

constexpr DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
  const DoubleDouble sum = exact_sum(a.high, b.high);
  return exact_sum(sum.high, sum.low + a.low + b.low);
}

constexpr DoubleDouble operator-(DoubleDouble a) {
  return {-a.high, -a.low};
}

constexpr DoubleDouble operator*(DoubleDouble a, double b) {
  const DoubleDouble product = exact_product(a.high, b);
  return exact_sum(product.high, product.low + a.low * b);
}

constexpr DoubleDouble operator/(DoubleDouble a, double b) {
  const double quotient = a.high / b;
  const DoubleDouble back = exact_product(quotient, b);
  return exact_sum(quotient, ((a.high - back.high) - back.low + a.low) / b);
}

} // namespace svgnorm::geometry
