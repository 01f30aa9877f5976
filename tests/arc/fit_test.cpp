#include "arc/arc_split.hpp"
#include "arc/options.hpp"
#include "geometry/cubic.hpp"
#include "helpers/namespaces.hpp"

#include <gtest/gtest.h>

#include <functional>

namespace svgnorm::test {
namespace {

constexpr int samples = 20'000;

// A piece of the unit circle from (1, 0), with handles of length k.
Cubic piece_of(double degrees, double k) {
  const Point end = direction_of(degrees);
  return {{1, 0}, {1, k}, end + Point{end.y, -end.x} * k, end};
}

struct Measured {
  double outward = 0;
  double inward = 0;
  double worst_at = 0;
  double mean = 0;
  double length = 0;
  double area = 0;

  double error() const { return std::max(outward, inward); }
};

Measured measure(const Cubic& piece) {
  Measured m;
  for (int i = 0; i <= samples; ++i) {
    const double t = static_cast<double>(i) / samples;
    const double weight = (i == 0 || i == samples ? 1
                           : i % 2 == 1           ? 4
                                                  : 2) /
                          (3.0 * samples); // Simpson
    const double off = length(piece.at(t)) - 1;
    m.worst_at = off > m.outward && t < 0.5 ? t : m.worst_at;
    m.outward = std::max(m.outward, off);
    m.inward = std::max(m.inward, -off);
    m.mean += weight * off;
    m.length += weight * length(piece.velocity(t));
    m.area += weight * cross(piece.at(t), piece.velocity(t)) / 2;
  }
  return m;
}

double handle(Fit fit, double degrees) {
  return unit_piece({CurveKind::cubic, fit}, to_radians(degrees)).handle;
}
double error_of(Fit fit, double degrees) {
  return measure(piece_of(degrees, handle(fit, degrees))).error();
}

// The handle at which `excess` changes sign.
double search(double degrees, const std::function<double(const Measured&)>& excess) {
  double high = 4.0 / 3 * std::tan(to_radians(degrees) / 4);
  double low = 0.8 * high;
  for (int round = 0; round < 36; ++round) {
    const double k = (low + high) / 2;
    (excess(measure(piece_of(degrees, k))) > 0 ? high : low) = k;
  }
  return low;
}

double minimax_excess(const Measured& m) {
  return m.outward - m.inward;
}

void expect_digits(double measured, double expected, int digits = 5) {
  EXPECT_NEAR(measured, expected,
              0.501 * std::pow(10, std::floor(std::log10(expected)) + 1 - digits));
}

TEST(Fit, QuarterCircleFigures) {
  const std::array<std::tuple<Fit, double, double>, 6> rows{
      {{Fit::minimax, 0.551915024, 1.9608e-4},
       {Fit::midpoint, 0.552284750, 2.7253e-4},
       {Fit::mean, 0.551784778, 2.6515e-4},
       {Fit::length, 0.551777131, 2.6921e-4},
       {Fit::area, 0.551778478, 2.6849e-4},
       {Fit::maisonobe, 0.548583770, 1.9627e-3}}};
  for (const auto& [fit, k, error] : rows) {
    expect_digits(handle(fit, 90), k, 9);
    expect_digits(error_of(fit, 90), error);
  }
}

TEST(Fit, FiguresAgainstTheAngle) {
  const std::array<std::array<double, 5>, 5> rows{
      {{22.5, 6.6324e-8, 0.131321547, 4.7431e-8, 4.4983e-7},
       {45, 4.2455e-6, 0.265205896, 3.0405e-6, 2.9194e-5},
       {90, 2.7253e-4, 0.551915024, 1.9608e-4, 1.9627e-3},
       {120, 1.5420e-3, 0.768087410, 1.1126e-3, 1.1459e-2},
       {180, 1.8350e-2, 1.315739740, 1.3195e-2, 1.34e-1}}};
  for (const auto& [degrees, midpoint, k, minimax, maisonobe] : rows) {
    expect_digits(error_of(Fit::midpoint, degrees), midpoint);
    EXPECT_NEAR(handle(Fit::minimax, degrees), k, 1e-9);
    expect_digits(error_of(Fit::minimax, degrees), minimax);
    expect_digits(error_of(Fit::maisonobe, degrees), maisonobe, degrees == 180 ? 3 : 5);
  }
}

// No piece is this wide in the product, so the minimax handle comes from the search.
TEST(Fit, ThreeQuarterCircleFigures) {
  expect_digits(error_of(Fit::midpoint, 270), 2.7636e-1);
  const double k = search(270, minimax_excess);
  EXPECT_NEAR(k, 2.880050174, 1e-8);
  expect_digits(measure(piece_of(270, k)).error(), 1.7973e-1);
}

TEST(Fit, MidpointErrorHasItsClosedForm) {
  const Measured m = measure(piece_of(120, handle(Fit::midpoint, 120)));
  const double quarter = to_radians(30);
  EXPECT_NEAR(
      m.outward,
      std::sqrt(1 + 4 / 27.0 * std::pow(std::sin(quarter), 6) / std::pow(std::cos(quarter), 2)) - 1,
      1e-10);
  EXPECT_NEAR(m.worst_at, 0.211325, 1e-4);
  EXPECT_LT(m.inward, 1e-15);
}

TEST(Fit, PolynomialsAgreeWithRootSearch) {
  for (const double degrees : {20.0, 65.0, 110.0, 155.0, 180.0}) {
    const double angle = to_radians(degrees);
    EXPECT_NEAR(handle(Fit::minimax, degrees), search(degrees, minimax_excess), 1e-9);
    EXPECT_NEAR(handle(Fit::mean, degrees),
                search(degrees, [](const Measured& m) { return m.mean; }), 1e-9);
    EXPECT_NEAR(handle(Fit::length, degrees),
                search(degrees, [&](const Measured& m) { return m.length - angle; }), 1e-9);
    EXPECT_NEAR(handle(Fit::area, degrees),
                search(degrees, [&](const Measured& m) { return m.area - angle / 2; }), 1e-9);
  }
}

TEST(Fit, StatedErrorIsTheMeasuredOne) {
  for (const auto& [name, fit] : fit_names) {
    for (int degrees = 10; degrees <= 180; degrees += 10) {
      EXPECT_NEAR(unit_piece({CurveKind::cubic, fit}, to_radians(degrees)).error /
                      error_of(fit, degrees),
                  1, 1e-5)
          << name << " at " << degrees;
    }
  }
}

TEST(Fit, QuadraticAndChordFigures) {
  const std::array<std::array<double, 3>, 3> rows{
      {{22.5, 1.8822e-4, 1.9215e-2}, {45, 3.1359e-3, 7.6120e-2}, {90, 6.0660e-2, 2.9289e-1}}};
  for (const auto& [degrees, quad_error, chord_error] : rows) {
    const UnitPiece quad = unit_piece({CurveKind::quad}, to_radians(degrees));
    const std::array points{Point{1, quad.handle}, direction_of(degrees)};
    expect_digits(measure(Cubic::from_points({1, 0}, points)).error(), quad_error);
    expect_digits(measure(Cubic::from_points({1, 0}, std::span(points).last(1))).error(),
                  chord_error);
    expect_digits(quad.error, quad_error);
    expect_digits(unit_piece({CurveKind::line}, to_radians(degrees)).error, chord_error);
  }
}

TEST(Fit, ACircleNeeds135ChordsToMatchFourCubics) {
  EXPECT_EQ(
      plan_arc(2 * pi, {CurveKind::line}, Split::equal, {pi, error_of(Fit::midpoint, 90)}).count,
      135);
}

} // namespace
} // namespace svgnorm::test
