#include "geometry/outline/noding.hpp"
#include "geometry/outline/rebuild.hpp"
#include "geometry/outline/stroker.hpp"
#include "helpers/shapes.hpp"

#include <gtest/gtest.h>

#include <random>

// Each shortcut of the outlines beside the general way.

namespace svgnorm::test {
namespace {

constexpr double shortcut_tolerance = 0.004;
constexpr double shortcut_flatness = 0.0005;

Plane plane_that(bool draws_coarsely) {
  Plane plane(shortcut_tolerance, shortcut_flatness);
  plane.draws_coarsely = draws_coarsely;
  return plane;
}

// On a small grid, so that curves often touch and coincide.
Path icon_like_path(std::minstd_rand& chance) {
  const auto place = [&] {
    const auto x = static_cast<double>(chance() % 12);
    return Point{x, static_cast<double>(chance() % 12)};
  };
  Contour contour{place(), {}};
  for (std::size_t count = 1 + chance() % 4; count > 0; --count) {
    const Point from = end_of(contour);
    const std::array<Point, 3> points{place(), place(), place()};
    const Point spoke = points[0] * 0.25 - Point{1, 1.1};
    contour.curves.push_back(
        chance() % 3 == 0 ? Curve::circular(from - spoke, spoke, (points[1].x - 5.5) * pi / 6)
                          : Curve::bezier(from, std::span(points).first(1 + chance() % 3)));
    contour.curves.back().points.p0 = from;
  }
  return {contour};
}

// What only one of the two covers is nowhere thicker than the tolerance, on average.
void expect_same_cover(const Path& one, const Path& other) {
  Plane plane(shortcut_tolerance, shortcut_flatness / 4);
  const Region a = union_of(plane, chords_of(plane, one, {}));
  const Region b = union_of(plane, chords_of(plane, other, {}));
  const Region only_a = divide(plane, a, b).outside;
  const Region only_b = divide(plane, b, a).outside;
  EXPECT_LE(area_of(plane, only_a), shortcut_tolerance * perimeter_of(plane, only_a) / 2);
  EXPECT_LE(area_of(plane, only_b), shortcut_tolerance * perimeter_of(plane, only_b) / 2);
}

TEST(CoarseChords, GiveTheOutlineThatFineOnesDo) {
  std::minstd_rand chance;
  std::array<std::size_t, 2> edges{};
  for (int round = 0; round < 60; ++round) {
    const Path stroked = joined(icon_like_path(chance), icon_like_path(chance));
    const Path filled = icon_like_path(chance);
    const auto outline = [&](bool is_coarse) {
      Plane plane = plane_that(is_coarse);
      Region ink = stroke_region(plane, stroked, {2, LineCap::round, LineJoin::round}, {});
      add_to(ink, union_of(plane, chords_of(plane, filled, {})));
      ink = union_of(plane, std::move(ink));
      edges.at(is_coarse ? 1 : 0) += ink.size();
      return curves_of(plane, ink, shortcut_tolerance / 2);
    };
    SCOPED_TRACE(round);
    expect_same_cover(outline(true), outline(false));
  }
  EXPECT_LT(2 * edges[1], edges[0]);
}

TEST(CoarseChords, LieWithinABoxOnlyIfTheirCurvesDo) {
  Plane plane = plane_that(true);
  const Region round = chords_of(plane, circle({}, 5), {0.8, 0.6, -0.6, 0.8});
  const Box box{{-5, -5}, {5, 5}};
  EXPECT_TRUE(lies_within(plane, round, box.grown(0.001)));
  EXPECT_FALSE(lies_within(plane, round, box.grown(-0.001)));
}

TEST(CoarseChords, ShowWhereTheFillRulesDiffer) {
  Plane plane = plane_that(true);
  const auto differing = [&](const Path& path) {
    return area_of(plane, evenly_wound_part_of(plane, chords_of(plane, path, {})));
  };
  EXPECT_EQ(differing(joined(circle({}, 5), {reversed(circle({}, 4.99)[0])})), 0);
  EXPECT_EQ(differing(joined(circle({}, 5), circle({6.006, 8.008}, 5))), 0);
  EXPECT_NEAR(differing(joined(circle({}, 5), circle({5.994, 7.992}, 5))), 0.00298, 0.0004);
}

TEST(SharedCircles, CoverWhatTheirArcsDo) {
  std::minstd_rand chance;
  for (int round = 0; round < 60; ++round) {
    Path rays;
    for (int ray = 0; ray < 4; ++ray) {
      rays.push_back(polyline({{}, unit_vector(static_cast<double>(chance() % 24) * pi / 24) * 4}));
    }
    Plane plane = plane_that(round % 2 == 0);
    const Region loops = stroke_region(plane, rays, {2, LineCap::round}, {});
    const Region shared = with_circles_shared(plane, loops);
    const auto chords_in = [](const Region& region) {
      std::size_t count = 0;
      for (const Edge& edge : region) {
        count += edge.chords;
      }
      return count;
    };
    SCOPED_TRACE(round);
    EXPECT_LT(chords_in(shared), chords_in(loops));
    expect_same_cover(curves_of(plane, union_of(plane, shared), shortcut_tolerance / 2),
                      curves_of(plane, union_of(plane, loops), shortcut_tolerance / 2));
  }
}

TEST(LongSlantedEdges, AreCutWhereverEveryPairShowsACrossing) {
  std::minstd_rand chance;
  const auto far = [&] { return static_cast<double>(chance() % 2000); };
  for (int round = 0; round < 20; ++round) {
    Plane plane(0.01, 0.001);
    Path path;
    for (int line = 0; line < 12; ++line) {
      const std::array ends{far(), far()};
      path = joined(path,
                    polygon(std::array<Point, 4>{
                        {{0, ends[0]}, {2000, ends[1]}, {2000, ends[1] + 1}, {0, ends[0] + 1}}}));
      path = joined(path, circle(lerp({0, ends[0]}, {2000, ends[1]}, far() / 2000), 0.05));
    }
    Region edges = chords_of(plane, path, {});
    EXPECT_GE(split_at_crossings(plane, edges), 48);
    const auto straddles = [](const Edge& a, const Edge& b) {
      return side_of(a.from, a.to, b.from) > 0
                 ? side_of(a.from, a.to, b.to) < 0
                 : side_of(a.from, a.to, b.from) < 0 && side_of(a.from, a.to, b.to) > 0;
    };
    for (const Edge& a : edges) {
      ASSERT_TRUE(std::none_of(edges.begin(), edges.end(),
                               [&](const Edge& b) { return straddles(a, b) && straddles(b, a); }));
    }
  }
}

TEST(ForkedPlanes, GiveTheirCurvesBack) {
  Plane plane = plane_that(false);
  Region all = chords_of(plane, circle({}, 1), {});
  std::array forks{plane.fork(), plane.fork()};
  const Region first = chords_of(forks[0], circle({9, 0}, 2), {});
  const Region second = union_of(forks[1], chords_of(forks[1], circle({19, 0}, 3), {}));
  EXPECT_EQ(curves_of(forks[1], all, 0.001).size(), 1) << "it reads the parent's too";
  add_to(all, plane.adopted(forks[0], first));
  add_to(all, plane.adopted(forks[1], second));
  const Path circles = curves_of(plane, all, 0.001);
  ASSERT_EQ(circles.size(), 3);
  for (std::size_t i = 0; i < 3; ++i) {
    EXPECT_NEAR(signed_area(circles[i].curves), pi * static_cast<double>((i + 1) * (i + 1)), 1e-6);
  }
}

} // namespace
} // namespace svgnorm::test
