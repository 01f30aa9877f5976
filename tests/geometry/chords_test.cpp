#include "geometry/chords.hpp"
#include "helpers/shapes.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

TEST(Chords, StayWithinTheFlatness) {
  const std::vector<Point> points = chord_points(circle({5, 5}, 100)[0].curves, 0.01);
  EXPECT_LT(points.size(), 250);
  for (std::size_t i = 1; i < points.size(); ++i) {
    EXPECT_NEAR(length(lerp(points[i - 1], points[i], 0.5) - Point{5, 5}), 100, 0.01);
  }
  EXPECT_EQ(chord_points(square(0, 0, 9)[0].curves, 0.01, 8).size(), 5);
}

TEST(Chords, AnIndexKnowsWhatIsNearAndInside) {
  const ChordIndex index(chord_points(circle({}, 10)[0].curves, 0.001));
  EXPECT_TRUE(index.passes_near({0, 10.4}, 0.5));
  EXPECT_FALSE(index.passes_near({0, 9.4}, 0.5));
  EXPECT_EQ(index.winding_around({3, 0}), 1);
  EXPECT_EQ(index.winding_around({-11, 0}), 0);
}

TEST(Chords, AreasAreExactForEachKindOfCurve) {
  EXPECT_DOUBLE_EQ(signed_area(square(1e9, 1e9, 3)[0].curves), 9);
  EXPECT_NEAR(signed_area(reversed(circle({7, 1}, 2)[0]).curves), -4 * pi, 1e-12);
  const std::array parabola{Curve::bezier({}, std::array{Point{3, -6}, Point{6, 0}})};
  EXPECT_NEAR(signed_area(parabola), 12, 1e-12);
}

TEST(Chords, ATreePassesOverEmptyBoxes) {
  std::vector<Box> boxes(50);
  boxes[17] = {{1, 1}, {2, 2}};
  std::vector<std::size_t> found;
  BoxTree(boxes).for_each_meeting({{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}},
                                  [&](std::size_t index) { found.push_back(index); });
  EXPECT_EQ(found, std::vector<std::size_t>{17});
}

} // namespace
} // namespace svgnorm::test
