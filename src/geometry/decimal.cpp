#include "geometry/decimal.hpp"

#include "geometry/double_double.hpp"

#include <algorithm>
#include <cstring>

namespace svgnorm::geometry {
namespace {

constexpr Int128 digits_limit = Int128{powers_of_ten[18]} * powers_of_ten[18] * 10;

Int128 magnitude_of(Int128 digits) {
  return digits < 0 ? -digits : digits;
}

// Rounds half away from zero.
Int128 drop_digits(Int128 digits, int count) {
  if (count > 38) {
    return 0;
  }
  Int128 divisor = 1;
  for (int i = 0; i < count; ++i) {
    divisor *= 10;
  }
  return (digits + (digits < 0 ? -divisor : divisor) / 2) / divisor;
}

} // namespace

double times_long_power_of_ten(double value, int exponent) {
  const auto size = static_cast<std::size_t>(std::abs(exponent));
  if (value == 0 || !std::isfinite(value)) {
    return value == 0 ? 0 : value;
  }
  // In steps that a double holds exactly. The powers of two are kept apart, so nothing overflows.
  int twos = 0;
  DoubleDouble product{std::frexp(value, &twos), 0};
  for (std::size_t rest = std::min<std::size_t>(size, 700); rest > 0;) {
    const std::size_t step = std::min(rest, powers_of_ten.size() - 1);
    int step_twos = 0;
    const double fraction = std::frexp(static_cast<double>(powers_of_ten[step]), &step_twos);
    product = exponent < 0 ? product / fraction : product * fraction;
    twos += exponent < 0 ? -step_twos : step_twos;
    rest -= step;
  }
  return std::ldexp(product.high, twos);
}

int decimal_magnitude(double value) {
  constexpr int reach = 18;
  static constexpr auto powers = [] {
    std::array<double, 2 * reach + 1> table{};
    for (std::size_t i = 0; i <= reach; ++i) {
      table[reach + i] = static_cast<double>(powers_of_ten[i]);
      table[reach - i] = 1 / table[reach + i];
    }
    return table;
  }();
  if (!(value >= powers.front() && value < powers.back())) {
    // Libraries round a logarithm differently, so it only names the nearest power.
    const double nearest = std::clamp(std::round(std::log10(value)), -400.0, 400.0);
    const int power = std::isnan(nearest) ? 0 : static_cast<int>(nearest);
    return value >= times_power_of_ten(1, power) ? power : power - 1;
  }
  // The binary exponent times log10(2), about 1233/4096, is the answer or one below it.
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  const int binary = static_cast<int>(bits >> 52) - 1023;
  const int above = ((binary * 1233) >> 12) + 1;
  const int index = above + reach;
  return value >= powers[static_cast<std::size_t>(index)] ? above : above - 1;
}

Decimal Decimal::rounded(double value, int decimals) {
  if (value == 0) {
    return {};
  }
  decimals = std::min(decimals, 15 - decimal_magnitude(std::abs(value)));
  return {std::llround(times_power_of_ten(value, decimals)), -decimals};
}

Decimal Decimal::significant(double value, int digit_count) {
  return value == 0 ? Decimal{}
                    : rounded(value, digit_count - 1 - decimal_magnitude(std::abs(value)));
}

Decimal Decimal::rounded(int decimals) const {
  return -exponent <= decimals ? *this
                               : Decimal{drop_digits(digits, -exponent - decimals), -decimals};
}

Decimal add_long_decimals(Decimal a, Decimal b) {
  if (a.is_zero() || b.is_zero()) {
    return a.is_zero() ? b : a;
  }
  if (a.exponent < b.exponent) {
    std::swap(a, b);
  }
  while (a.exponent > b.exponent && magnitude_of(a.digits) < digits_limit / 10) {
    a = {a.digits * 10, a.exponent - 1};
  }
  const Decimal sum{a.digits + b.rounded(-a.exponent).digits, a.exponent};
  return magnitude_of(sum.digits) < digits_limit ? sum : sum.rounded(-sum.exponent - 1);
}

Decimal operator*(Decimal a, Decimal b) {
  while (std::abs(static_cast<double>(a.digits) * static_cast<double>(b.digits)) >= 9e36) {
    Decimal& longer = magnitude_of(a.digits) > magnitude_of(b.digits) ? a : b;
    longer = longer.rounded(-longer.exponent - 1);
  }
  return {a.digits * b.digits, a.exponent + b.exponent};
}

} // namespace svgnorm::geometry
