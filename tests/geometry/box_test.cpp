#include "arc/center_form.hpp"
#include "geometry/curve.hpp"
#include "helpers/namespaces.hpp"

#include <gtest/gtest.h>

#include <random>

namespace svgnorm::test {
namespace {

TEST(Bounds, OfAnArcAreThoseOfItsPoints) {
  std::minstd_rand chance;
  const auto share = [&] { return static_cast<double>(chance() % 1000) / 500 - 1; };
  for (int round = 0; round < 500; ++round) {
    const double flatness = round % 4 == 0 ? 1e12 : 1;
    const double sweep = round % 9 == 0 ? 2 * pi : 2 * pi * share();
    const Affine axes{flatness * (2 + share()), 0, 0, flatness};
    // A flat one has an extreme near its start.
    const double start = flatness == 1 ? 4 * share() : -0.3 * sweep / flatness;
    const CenterArc arc = arc_between(axes, start, sweep / flatness + 1e-20);
    Box box;
    Box sampled;
    box.add({}, arc);
    for (int i = 0; i <= 2000; ++i) {
      sampled.add(arc.at(arc.sweep * i / 2000));
    }
    for (const auto axis : {&Point::x, &Point::y}) {
      const double slack = 1e-5 * sampled.size().*axis;
      EXPECT_NEAR(box.low.*axis, sampled.low.*axis, slack) << round;
      EXPECT_NEAR(box.high.*axis, sampled.high.*axis, slack) << round;
    }
  }
}

} // namespace
} // namespace svgnorm::test
