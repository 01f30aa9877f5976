#include "geometry/chords.hpp"
#include "geometry/glyph/glyph.hpp"
#include "geometry/outline/soundness.hpp"
#include "helpers/shapes.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

TEST(Glyph, ACircleBecomesWholeQuadraticsWithPointsAtItsExtremes) {
  const Point center{500.3, 499.6};
  const Glyph glyph = glyph_of(circle(center, 300.2), 1.5);
  ASSERT_EQ(glyph.path.size(), 1);
  EXPECT_TRUE(glyph.is_sound);
  EXPECT_LE(glyph.error, 1.5);
  for (const Curve& curve : glyph.path[0].curves) {
    EXPECT_EQ(curve.kind, Curve::Kind::quad);
    EXPECT_EQ(split_at_extremes(curve).size(), 1);
    for (const double value :
         {curve.end().x, curve.end().y, curve.quad_control().x, curve.quad_control().y}) {
      EXPECT_NEAR(value, std::round(value), 1e-9);
    }
  }
  for (const Point point : chord_points(glyph.path[0].curves, 0.01)) {
    EXPECT_NEAR(length(point - center), 300.2, glyph.error);
  }
}

TEST(Glyph, CornersThatRoundingBringsTogetherAreParted) {
  const Glyph glyph = glyph_of(joined(square(0, 0, 99.8), square(100.2, 100.2, 99)), 1.5);
  EXPECT_TRUE(glyph.is_sound);
  EXPECT_EQ(glyph.path.size(), 2);
  EXPECT_TRUE(pinches_of(glyph.path, 1).empty());
}

TEST(Glyph, WhatCannotBePartedWithinTheToleranceIsUnsound) {
  EXPECT_FALSE(glyph_of(joined(square(0, 0, 99.8), square(100.2, 100.2, 99)), 0.4).is_sound);
}

TEST(Glyph, ASpeckSmallerThanTheGridIsDropped) {
  EXPECT_EQ(glyph_of(joined(square(0, 0, 50), square(70.1, 70.1, 0.3)), 1.5).path.size(), 1);
}

TEST(Glyph, AnSCurveIsCutWhereverItTurnsBack) {
  const Curve curve = Curve::bezier({}, std::array{Point{10, 30}, Point{20, -30}, Point{30, 0}});
  const std::vector<Curve> pieces = split_at_extremes(curve);
  ASSERT_EQ(pieces.size(), 3);
  EXPECT_NEAR(pieces[0].end().y, 5 * std::sqrt(3), 1e-9);
}

} // namespace
} // namespace svgnorm::test
