#include "geometry/outline/rebuild.hpp"
#include "geometry/outline/set_operations.hpp"
#include "geometry/outline/soundness.hpp"
#include "geometry/outline/stroker.hpp"
#include "geometry/ruler.hpp"
#include "helpers/shapes.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

struct SetOperations : testing::Test {
  Region region(const Path& path, FillRule rule = FillRule::nonzero) {
    return union_of(plane, chords_of(plane, path, {}), rule);
  }

  Plane plane{0.01, 0.001};
};

TEST_F(SetOperations, GiveTheAreasOfTwoSquares) {
  const Path both = joined(square(0, 0, 10), square(6, 6, 10));
  EXPECT_NEAR(area_of(plane, region(both)), 184, 1e-6);
  EXPECT_NEAR(area_of(plane, region(both, FillRule::evenodd)), 168, 1e-6);
  const Division parts = divide(plane, region(square(0, 0, 10)), region(square(6, 6, 10)));
  EXPECT_NEAR(area_of(plane, parts.inside), 16, 1e-6);
  EXPECT_NEAR(area_of(plane, parts.outside), 84, 1e-6);
}

TEST_F(SetOperations, ASharedEdgeLeavesNoTrace) {
  const Path path = curves_of(plane, region(joined(square(0, 0, 5), square(5, 0, 5))), 0.005);
  ASSERT_EQ(path.size(), 1);
  EXPECT_EQ(path[0].curves.size(), 4);
}

TEST_F(SetOperations, ACutCircleComesBackAsAnArc) {
  const Path path = curves_of(
      plane, intersection(plane, region(circle({}, 5)), region(square(-20, -10, 20))), 0.005);
  ASSERT_EQ(path.size(), 1);
  ASSERT_EQ(path[0].curves.size(), 2);
  EXPECT_EQ(path[0].curves[0].kind, Curve::Kind::arc);
  EXPECT_NEAR(path[0].curves[0].sweep, pi, 1e-3);
}

TEST_F(SetOperations, AStrokeHasTheAreaOfItsBandAndCaps) {
  for (const auto& [cap, area] : {std::pair(LineCap::butt, 20.0), std::pair(LineCap::square, 24.0),
                                  std::pair(LineCap::round, 20 + pi)}) {
    StrokeStyle pen;
    pen.width = 2;
    pen.cap = cap;
    EXPECT_NEAR(area_of(plane, union_of(plane, stroke_region(plane, {polyline({{0, 0}, {6, 8}})},
                                                             pen, {}))),
                area, 0.01);
  }
}

TEST_F(SetOperations, ALineEndsAtTheEdgeOfItsClip) {
  const Path inside =
      clipped_lines(plane, {polyline({{-9, 3}, {9, 3}})}, region(circle({}, 5)), 0.005);
  EXPECT_EQ(inside.size(), 1);
  EXPECT_NEAR(length_of(inside), 8, 0.01);
}

TEST(Soundness, OnlyAnOutlineThatNowhereMeetsItselfIsSimple) {
  const Path hole{reversed(square(2, 2, 3)[0])};
  const Curve bulge = Curve::bezier({}, std::array{Point{0, -9}, Point{9, -9}, Point{9, 0}});
  const Curve curl = Curve::bezier({}, std::array{Point{20, -9}, Point{-11, -9}, Point{9, 0}});
  const auto closed = [](const Curve& curve) {
    return Path{{{}, {curve, Curve::line(curve.end(), {})}, true}};
  };
  EXPECT_TRUE(is_simple(joined(square(0, 0, 9), hole)));
  EXPECT_TRUE(is_simple(closed(bulge)));
  EXPECT_FALSE(is_simple(closed(curl)));
  EXPECT_FALSE(is_simple(hole)) << "it winds backwards";
  EXPECT_FALSE(is_simple(joined(square(0, 0, 9), square(2, 2, 3)))) << "it winds twice";
  EXPECT_FALSE(is_simple(joined(square(0, 0, 9), square(9, 9, 3)))) << "at a corner";
  EXPECT_FALSE(
      is_simple(joined(square(0, 0, 458.3),
                       polygon(std::array{Point{458.3, 208.3}, Point{500, 9}, Point{500, 300}}))))
      << "on an edge";
}

TEST(Soundness, AnOverlapCountsByItsDepthAndNotItsLength) {
  EXPECT_FALSE(overlaps_itself(joined(square(0, 0, 500), square(499.3, 0, 500)), 1));
  EXPECT_TRUE(overlaps_itself(joined(square(0, 0, 500), square(498.9, 498.9, 500)), 1));
  EXPECT_TRUE(overlaps_itself(joined(circle({}, 50), circle({98, 0}, 50)), 1));
}

TEST(Dashes, OneThatRunsOverTheStartIsOnePiece) {
  StrokeStyle pen;
  pen.dashes = {6, 4};
  pen.dash_offset = 3;
  double spent = 0;
  const Path dashes = dashed(square(0, 0, 10), pen, spent);
  EXPECT_EQ(dashes.size(), 4);
  EXPECT_NEAR(length_of(dashes), 24, 1e-9);
}

} // namespace
} // namespace svgnorm::test
