#include "geometry/outline/soundness.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

namespace svgnorm::test {
namespace {

Contour polygon(const std::vector<GridPoint>& corners) {
  Contour contour;
  contour.start = way_between({}, corners.back());
  Point last = contour.start;
  for (const GridPoint corner : corners) {
    contour.curves.push_back(Curve::line(last, way_between({}, corner)));
    last = contour.curves.back().end();
  }
  return contour;
}

std::set<GridPoint> corners_inside_a_side(const std::vector<GridPoint>& corners) {
  std::set<GridPoint> found;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const auto [low, high] = std::minmax(corners[i], corners[(i + 1) % corners.size()]);
    for (const GridPoint corner : corners) {
      if (low < corner && corner < high && side_of(low, high, corner) == 0) {
        found.insert(corner);
      }
    }
  }
  return found;
}

TEST(Pinches, AreTheCornersThatLieInsideASide) {
  std::size_t seen = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    std::mt19937 chance(seed);
    // At the wide spacing, a side passes millions of grid points that are no corner.
    const std::int64_t spacing = seed % 2 == 0 ? 1 : 1'000'003;
    std::vector<GridPoint> corners;
    for (std::int64_t i = 0; i < 169; ++i) {
      corners.push_back({(i / 13 - 6) * spacing, (i % 13 - 6) * spacing});
    }
    std::shuffle(corners.begin(), corners.end(), chance);
    corners.resize(20);

    const std::vector<GridPoint> pinches = pinches_of({polygon(corners)}, 1);
    EXPECT_EQ(std::set(pinches.begin(), pinches.end()), corners_inside_a_side(corners)) << seed;
    seen += pinches.size();
  }
  EXPECT_GT(seen, 300U);
}

} // namespace
} // namespace svgnorm::test
