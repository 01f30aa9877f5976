#include "geometry/maths.hpp"

#include "geometry/double_double.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

// Each angle is a multiple of 1/64, whose value is in a table to twice the precision, plus a rest
// so small that a few terms of its series do.

namespace svgnorm::geometry::maths {
namespace {

constexpr int steps = 64;
constexpr DoubleDouble half_pi{1.5707963267948966, 6.123233995736766e-17};

struct TableEntry {
  DoubleDouble sine; ///< `high` has 26 bits, like the cosine's
  DoubleDouble cosine;
};

constexpr DoubleDouble with_short_high(DoubleDouble value) {
  const DoubleDouble halves = halves_of(value.high);
  return {halves.high, halves.low + value.low};
}

// Up to a little past an eighth of a turn, by Taylor's series.
constexpr auto sines = [] {
  std::array<TableEntry, 52> table{};
  for (std::size_t i = 0; i < table.size(); ++i) {
    std::array<DoubleDouble, 2> sums{};
    DoubleDouble term{1, 0};
    for (std::size_t power = 0; power < 28; ++power) {
      sums[power % 2] = sums[power % 2] + (power % 4 < 2 ? term : -term);
      term = term * (static_cast<double>(i) / steps) / static_cast<double>(power + 1);
    }
    table[i] = {with_short_high(sums[1]), with_short_high(sums[0])};
  }
  return table;
}();

// From one entry to the next is the angle whose tangent is 64 / (64^2 + i (i - 1)).
constexpr auto arctangents = [] {
  std::array<DoubleDouble, steps + 1> table{};
  for (std::size_t i = 1; i < table.size(); ++i) {
    const double cotangent = steps + static_cast<double>(i * (i - 1)) / steps;
    table[i] = table[i - 1];
    DoubleDouble term = DoubleDouble{1, 0} / cotangent;
    for (int power = 1; power < 20; power += 2) {
      table[i] = table[i] + term / power;
      term = -term / cotangent / cotangent;
    }
  }
  return table;
}();

// To the nearest whole number, for a value far below 2^51.
constexpr double nearest_whole(double value) {
  constexpr double shift = 0x1.8p52;
  return (value + shift) - shift;
}

// From 0 to an eighth of a turn.
SineCosine in_first_octant(DoubleDouble angle) {
  const double step = nearest_whole(angle.high * steps);
  const auto& [sine, cosine] = sines[static_cast<unsigned>(static_cast<int>(step))];
  const double rest = angle.high - step / steps;
  const DoubleDouble halves = halves_of(rest);
  const double square = rest * rest;
  const double sine_tail =
      halves.low +
      (angle.low + rest * square * (-1.0 / 6 + square * (1.0 / 120 - square * (1.0 / 5040))));
  const double cosine_tail =
      square * (-0.5 + square * (1.0 / 24 - square * (1.0 / 720))) - rest * angle.low;
  // own x cos(rest) + other x sin(rest). Its two largest terms are exact, and so is their sum.
  const auto turned = [&](DoubleDouble own, DoubleDouble other) {
    const double lead = other.high * halves.high;
    const double sum = own.high + lead;
    return sum + (((own.high - sum) + lead) + own.low + other.low * halves.high +
                  (other.high + other.low) * sine_tail + (own.high + own.low) * cosine_tail);
  };
  return {turned(sine, cosine), turned(cosine, -sine)};
}

// For 0 < y <= x, far from overflow.
DoubleDouble arctangent_in_first_octant(double y, double x) {
  const double step = nearest_whole(y / x * steps);
  const double slope = step / steps;
  const DoubleDouble xs = halves_of(x);
  const DoubleDouble ys = halves_of(y);
  // The tangent of the rest is (y - slope x) / (x + slope y).
  const DoubleDouble above = exact_sum(y - slope * xs.high, -slope * xs.low);
  const DoubleDouble below = exact_sum(x, slope * ys.high);
  const double inverse = 1 / (x + slope * y);
  const double tangent = above.high * inverse;
  const DoubleDouble back = exact_product(tangent, below.high);
  const double tangent_low =
      ((above.high - back.high) - back.low + above.low - tangent * (below.low + slope * ys.low)) *
      inverse;
  const double square = tangent * tangent;
  const double tail =
      tangent * square * (-1.0 / 3 + square * (1.0 / 5 + square * (-1.0 / 7 + square * (1.0 / 9))));
  const DoubleDouble base = arctangents[static_cast<unsigned>(static_cast<int>(step))];
  const DoubleDouble sum = exact_sum(base.high, tangent);
  return {sum.high, sum.low + base.low + tangent_low + tail};
}

constexpr DoubleDouble log_of_two{0.6931471805599453, 2.3190468138462996e-17};

// Of a finite value above 0, as 2 artanh((f - 1) / (f + 1)) for a fraction f near 1.
DoubleDouble long_logarithm(double value) {
  int exponent = 0;
  double fraction = std::frexp(value, &exponent);
  if (fraction < 0.7) {
    fraction *= 2;
    --exponent;
  }
  const DoubleDouble below = exact_sum(fraction, 1);
  const auto times_ratio = [&](DoubleDouble factor) {
    const DoubleDouble near = factor * (fraction - 1) / below.high;
    return near + DoubleDouble{-near.high * below.low / below.high, 0};
  };
  DoubleDouble sum = log_of_two * exponent;
  DoubleDouble term = times_ratio({2, 0});
  for (int power = 1; power < 30; power += 2) {
    sum = sum + term / power;
    term = times_ratio(times_ratio(term));
  }
  return sum;
}

// A power of two, times Taylor's series of the rest.
double long_exponential(DoubleDouble value) {
  const double twos = nearest_whole(value.high / log_of_two.high);
  const DoubleDouble rest = value + log_of_two * -twos;
  DoubleDouble sum{1, 0};
  for (int power = 16; power > 0; --power) {
    sum = DoubleDouble{1, 0} + sum * rest.high / power;
  }
  return std::ldexp(sum.high + (sum.low + sum.high * rest.low), static_cast<int>(twos));
}

constexpr double past_every_logarithm = 800;

} // namespace

SineCosine sin_cos(double angle) {
  if (angle > 0 && angle <= 0.79) {
    return in_first_octant({angle, 0});
  }
  if (angle == 0 || !std::isfinite(angle)) {
    return angle == 0 ? SineCosine{angle, 1} : SineCosine{NAN, NAN};
  }
  angle = std::abs(angle) < 1e6 ? angle : std::remainder(angle, 4 * half_pi.high);
  const double quarters = nearest_whole(angle * (1 / half_pi.high));
  // After Cody and Waite (1980): the first two parts are so short that their multiples are exact.
  constexpr std::array parts{0x1.921fb544p0, 0x1.0b4611a6p-34, 0x1.3198a2e037073p-69};
  const DoubleDouble near = exact_sum(angle - quarters * parts[0], -quarters * parts[1]);
  const DoubleDouble rest = exact_sum(near.high, near.low - quarters * parts[2]);
  auto [sine, cosine] = in_first_octant(rest.high < 0 ? -rest : rest);
  sine = rest.high < 0 ? -sine : sine;
  switch (static_cast<int>(quarters) & 3) {
  case 0: return {sine, cosine};
  case 1: return {cosine, -sine};
  case 2: return {-sine, -cosine};
  default: return {-cosine, sine};
  }
}

double atan2(double y, double x) {
  if (x == 0 || y == 0 || !std::isfinite(x) || !std::isfinite(y)) {
    return std::atan2(y, x); // C fixes these
  }
  const double larger = std::max(std::abs(x), std::abs(y));
  const double scale = larger > 1e100 ? 0x1p-600 : larger < 1e-100 ? 0x1p600 : 1;
  DoubleDouble angle =
      arctangent_in_first_octant(std::min(std::abs(x), std::abs(y)) * scale, larger * scale);
  angle = std::abs(y) > std::abs(x) ? half_pi + -angle : angle;
  angle = x < 0 ? DoubleDouble{2 * half_pi.high, 2 * half_pi.low} + -angle : angle;
  return std::copysign(angle.high + angle.low, y);
}

double hypot(double x, double y) {
  if (x == 0 && y == 0) {
    return 0;
  }
  const double larger = std::max(std::abs(x), std::abs(y));
  const double scale = larger > 1e100 ? 0x1p-600 : larger < 1e-100 ? 0x1p600 : 1;
  return std::isinf(x) || std::isinf(y)
             ? INFINITY
             : std::sqrt((x * scale) * (x * scale) + (y * scale) * (y * scale)) / scale;
}

// Newton's method, on a number between 1/8 and 4.
double cbrt(double value) {
  if (value == 0 || !std::isfinite(value)) {
    return value;
  }
  int exponent = 0;
  const double fraction = std::frexp(std::abs(value), &exponent);
  const double reduced = std::ldexp(fraction, exponent % 3);
  double root = 0.7 + 0.25 * reduced;
  for (int round = 0; round < 6; ++round) {
    root -= (root - reduced / (root * root)) / 3;
  }
  return std::copysign(std::ldexp(root, exponent / 3), value);
}

double exp(double value) {
  if (std::isnan(value)) {
    return value;
  }
  return long_exponential({std::clamp(value, -past_every_logarithm, past_every_logarithm), 0});
}

double log(double value) {
  if (value > 0) {
    return std::isinf(value) ? value : long_logarithm(value).high;
  }
  return value == 0 ? -std::numeric_limits<double>::infinity()
                    : std::numeric_limits<double>::quiet_NaN();
}

double pow(double base, double exponent) {
  if (exponent == 0 || base == 1 || (base == -1 && std::isinf(exponent))) {
    return 1;
  }
  if (base < 0 && std::isfinite(base) && exponent != std::floor(exponent)) {
    return NAN;
  }
  const double sign = std::signbit(base) && std::abs(std::fmod(exponent, 2)) == 1 ? -1 : 1;
  const double size = std::abs(base);
  if (size == 0 || !std::isfinite(size)) {
    return sign * exp(log(size) * exponent);
  }
  const DoubleDouble logarithm = long_logarithm(size);
  const double rough = logarithm.high * exponent;
  const bool is_in_range = rough != 0 && std::abs(rough) < past_every_logarithm;
  return sign * (is_in_range ? long_exponential(logarithm * exponent) : exp(rough));
}

} // namespace svgnorm::geometry::maths
