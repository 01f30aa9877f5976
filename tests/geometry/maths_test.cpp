#include "geometry/maths.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <random>

namespace svgnorm::test {
namespace {

// The system's long double functions have at least 11 bits more.
double units_in_last_place(double value, long double truth) {
  const double size = std::abs(static_cast<double>(truth));
  return static_cast<double>(std::abs(value - truth)) / (std::nextafter(size, INFINITY) - size);
}

class Maths : public testing::Test {
protected:
  static constexpr int draws = 200'000;

  double between(double low, double high) {
    return std::uniform_real_distribution(low, high)(random_);
  }
  double of_any_size(double exponent) {
    return between(-1, 1) * std::pow(10, between(-exponent, exponent));
  }

private:
  std::mt19937_64 random_{1};
};

TEST_F(Maths, SineAndCosineAreWithinOneUnitInTheLastPlace) {
  for (int i = 0; i < draws; ++i) {
    const double near_an_axis = (i % 41 - 20) * std::numbers::pi / 2 + of_any_size(8) * 1e-8;
    for (const double angle : {between(-7, 7), of_any_size(5), near_an_axis}) {
      ASSERT_LT(units_in_last_place(maths::sin(angle), sinl(angle)), 1) << angle;
      ASSERT_LT(units_in_last_place(maths::cos(angle), cosl(angle)), 1) << angle;
    }
  }
}

TEST_F(Maths, TheOthersAreWithinOneAndAHalf) {
  for (int i = 0; i < draws; ++i) {
    const double scale = of_any_size(i % 2 == 0 ? 280 : 1);
    const double x = scale * of_any_size(i % 3 * 5);
    const double y = scale * of_any_size(i % 3 * 5);
    ASSERT_LT(units_in_last_place(maths::atan2(y, x), atan2l(y, x)), 1.5) << y << ' ' << x;
    ASSERT_LT(units_in_last_place(maths::hypot(y, x), hypotl(y, x)), 1.5) << y << ' ' << x;
    ASSERT_LT(units_in_last_place(maths::cbrt(x), cbrtl(x)), 1.5) << x;
  }
}

TEST_F(Maths, PowersAndLogarithmsAreWithinOne) {
  for (int i = 0; i < draws / 10; ++i) {
    const double x = i % 2 == 0 ? std::abs(of_any_size(280)) : 1 + of_any_size(4) * 1e-4;
    const double y = between(-700, 700) / (i % 3 == 0 ? 1 : 300);
    const double exponent = y / std::log(x);
    ASSERT_LT(units_in_last_place(maths::exp(y), expl(y)), 1) << y;
    ASSERT_LT(units_in_last_place(maths::log(x), logl(x)), 1) << x;
    ASSERT_LT(units_in_last_place(maths::pow(x, exponent), powl(x, exponent)), 1) << x << ' ' << y;
  }
}

TEST_F(Maths, SpecialPowersAreThoseOfC) {
  const auto is_same = [](double a, double b) {
    return std::isnan(a) ? std::isnan(b) : a == b && std::signbit(a) == std::signbit(b);
  };
  const double infinity = INFINITY;
  for (const double x : {0.0, -0.0, 1.0, -1.0, 4.0, -4.0, infinity, -infinity, std::nan("")}) {
    for (const double y : {0.0, 0.5, 2.0, 3.0, -3.0, 1e308, infinity, -infinity, std::nan("")}) {
      EXPECT_TRUE(is_same(maths::pow(x, y), std::pow(x, y))) << x << ' ' << y;
    }
  }
  EXPECT_EQ(maths::exp(-infinity), 0);
  EXPECT_EQ(maths::exp(710), infinity);
  EXPECT_EQ(maths::log(0), -infinity);
  EXPECT_EQ(maths::log(1), 0);
  EXPECT_TRUE(std::isnan(maths::log(-1)));
}

TEST_F(Maths, SpecialValuesAreThoseOfC) {
  EXPECT_TRUE(std::signbit(maths::sin(-0.0)));
  EXPECT_EQ(maths::cos(0), 1);
  EXPECT_TRUE(std::isnan(maths::sin(INFINITY)));
  EXPECT_EQ(maths::atan2(0, -1), std::numbers::pi);
  EXPECT_EQ(maths::atan2(-0.0, -1), -std::numbers::pi);
  EXPECT_EQ(maths::atan2(1e-320, 1e-320), std::numbers::pi / 4);
  EXPECT_EQ(maths::atan2(1e308, 1e-308), std::numbers::pi / 2);
  EXPECT_EQ(maths::hypot(3, -4), 5);
  EXPECT_EQ(maths::hypot(NAN, INFINITY), INFINITY);
  EXPECT_EQ(maths::cbrt(-27), -3);
}

} // namespace
} // namespace svgnorm::test
