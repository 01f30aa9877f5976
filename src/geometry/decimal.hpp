#pragma once

#include "geometry/point.hpp"

#include <array>
#include <cstdint>

namespace svgnorm::geometry {

__extension__ using Int128 = __int128;

inline constexpr auto powers_of_ten = [] {
  std::array<std::int64_t, 19> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) {
    powers[i] = powers[i - 1] * 10;
  }
  return powers;
}();

double times_long_power_of_ten(double value, int exponent);

/// value x 10^exponent, also where 10^exponent alone would overflow.
inline double times_power_of_ten(double value, int exponent) {
  const auto size = static_cast<std::size_t>(std::abs(exponent));
  if (size >= powers_of_ten.size()) [[unlikely]] {
    return times_long_power_of_ten(value, exponent);
  }
  const auto power = static_cast<double>(powers_of_ten[size]);
  return exponent < 0 ? value / power : value * power;
}

/// digits x 10^exponent. Path data is decimal, and in binary 0.1 + 0.2 is not 0.3.
/// Sums and products are exact up to 36 significant digits.
struct Decimal {
  Int128 digits = 0;
  int exponent = 0;

  /// `value` rounded to that many decimals, or to 16 significant digits if that is coarser.
  static Decimal rounded(double value, int decimals);
  static Decimal significant(double value, int digit_count);

  bool is_zero() const { return digits == 0; }
  bool is_short() const { return digits == static_cast<std::int64_t>(digits); }
  Decimal rounded(int decimals) const;

  double to_double() const {
    if (is_short() && exponent <= 0 && exponent >= -18) {
      return static_cast<double>(static_cast<std::int64_t>(digits)) /
             static_cast<double>(powers_of_ten[static_cast<std::size_t>(-exponent)]);
    }
    return times_power_of_ten(static_cast<double>(digits), exponent);
  }
};

Decimal add_long_decimals(Decimal a, Decimal b);

[[gnu::always_inline]] inline Decimal operator+(const Decimal& a, const Decimal& b) {
  const int exponent = a.exponent < b.exponent ? a.exponent : b.exponent;
  const auto a_shift = static_cast<std::size_t>(a.exponent - exponent);
  const auto b_shift = static_cast<std::size_t>(b.exponent - exponent);
  if (a_shift + b_shift > 17 || !a.is_short() || !b.is_short()) {
    return add_long_decimals(a, b);
  }
  return {Int128{static_cast<std::int64_t>(a.digits)} * powers_of_ten[a_shift] +
              Int128{static_cast<std::int64_t>(b.digits)} * powers_of_ten[b_shift],
          exponent};
}

inline Decimal operator-(const Decimal& a) {
  return {-a.digits, a.exponent};
}
[[gnu::always_inline]] inline Decimal operator-(const Decimal& a, const Decimal& b) {
  return a + -b;
}
inline bool operator==(const Decimal& a, const Decimal& b) {
  return (a - b).is_zero();
}
inline bool operator<(const Decimal& a, const Decimal& b) {
  return (a - b).digits < 0;
}
Decimal operator*(Decimal a, Decimal b);

struct DecimalPoint {
  Decimal x;
  Decimal y;

  Point to_point() const { return {x.to_double(), y.to_double()}; }

  friend bool operator==(const DecimalPoint&, const DecimalPoint&) = default;
};

inline DecimalPoint operator+(const DecimalPoint& a, const DecimalPoint& b) {
  return {a.x + b.x, a.y + b.y};
}
[[gnu::always_inline]] inline DecimalPoint operator-(const DecimalPoint& a, const DecimalPoint& b) {
  return {a.x - b.x, a.y - b.y};
}

/// floor(log10(value)), for a finite value above 0.
int decimal_magnitude(double value);

/// Plain has a leading zero and no exponent. Compact is the shortest. Tight is the shortest with
/// plain numbers, which are all that Android's lint accepts.
enum class Spelling { plain, compact, tight };

} // namespace svgnorm::geometry
