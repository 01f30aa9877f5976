#include "geometry/chords.hpp"
#include "geometry/ruler.hpp"
#include "geometry/toolpath/arc_fit.hpp"
#include "geometry/toolpath/sheet.hpp"
#include "geometry/toolpath/tour.hpp"
#include "geometry/toolpath/track.hpp"
#include "helpers/shapes.hpp"

#include <gtest/gtest.h>

#include <set>

namespace svgnorm::test {
namespace {

std::vector<Track> tracks_of(const Path& path) {
  return list_of(path.size(), [&](std::size_t index) { return Track{path[index]}; });
}

double length_of(const std::vector<Track>& tracks) {
  return svgnorm::length_of(
      list_of(tracks.size(), [&](std::size_t index) { return tracks[index].contour; }));
}

TEST(Toolpath, LooseEdgesAreJoinedAcrossSmallGapsOnly) {
  const Path edges{polyline({{0, 0}, {9, 0}}), polyline({{0, 9}, {9, 0.02}}),
                   polyline({{0, 9}, {0, 0}})};
  std::vector<Track> tracks = tracks_of(edges);
  EXPECT_EQ(join_tracks(tracks, 0.05), 3);
  ASSERT_EQ(tracks.size(), 1);
  EXPECT_TRUE(tracks[0].contour.is_closed);
  tracks = tracks_of(edges);
  EXPECT_EQ(join_tracks(tracks, 0.01), 2);
  EXPECT_FALSE(tracks[0].contour.is_closed);
}

TEST(Toolpath, APieceIsFreeOnlyWhenAllItsSidesAreCut) {
  const Path lines = joined(square(4, 4, 2), {polyline({{0, 0}, {10, 0}, {10, 10}}),
                                              polyline({{10, 9.95}, {0, 10}, {0, -1}})});
  Sheet sheet(list_of(lines.size(), [&](std::size_t i) { return Sheet::Line{&lines[i]}; }), 0.01,
              0.1);
  EXPECT_EQ(sheet.held_share(sheet.run_of(0)), 0);
  EXPECT_EQ(sheet.held_share(sheet.run_of(1)), 1);
  sheet.undo(sheet.run_of(2));
  EXPECT_EQ(sheet.held_share(sheet.run_of(0)), 1);
}

TEST(Toolpath, ALineMayEndOnAVertexOfAnother) {
  const Path lines{polyline({{0, 0}, {4, 1}, {9, 0}}), polyline({{1, 5}, {4, 1}}),
                   polyline({{0, 0}, {1, 5}}), polyline({{1, 1}, {2, 2}})};
  Sheet sheet(list_of(lines.size(), [&](std::size_t i) { return Sheet::Line{&lines[i]}; }), 0.01,
              0);
  EXPECT_EQ(sheet.held_share(sheet.run_of(3)), 0);
  EXPECT_EQ(sheet.held_share(sheet.run_of(1)), 1);
}

TEST(Toolpath, ASharedEdgeIsFollowedOnce) {
  for (const auto& [gap, length] : {std::pair(0.01, 70.0), std::pair(0.2, 80.0)}) {
    std::vector<Track> tracks = tracks_of(joined(square(0, 0, 10), square(10 + gap, 0, 10)));
    dedupe_tracks(tracks, {0.025, 0.2});
    EXPECT_NEAR(length_of(tracks), length, 0.05);
  }
}

TEST(Toolpath, NestingFollowsTheContourAndNotItsBox) {
  const Path path = joined(joined(circle({}, 10), square(-1, -1, 2)), square(8, 8, 1));
  std::set<std::pair<std::size_t, std::size_t>> found;
  for_each_nested(
      list_of(path.size(), [&](std::size_t index) { return &path[index]; }), 0.01,
      [](std::size_t, std::size_t) { return false; },
      [&](std::size_t inner, std::size_t outer) { found.emplace(inner, outer); });
  EXPECT_EQ(found, (std::set<std::pair<std::size_t, std::size_t>>{{1, 0}}));
}

TEST(Toolpath, ATourOfHatchLinesGoesToAndFro) {
  constexpr std::size_t count = 40;
  const std::vector<Stop> lines = list_of(count, [](std::size_t index) {
    const auto y = static_cast<double>(index * 17 % count);
    return Stop{{{0, y}, {100, y}}, false};
  });
  Point at;
  double travel = 0;
  std::set<std::uint32_t> visited;
  for (const TourStep step : short_tour(lines, at)) {
    travel += length(lines[step.stop].entries[step.entry] - at);
    at = lines[step.stop].entries[1 - step.entry];
    visited.insert(step.stop);
  }
  EXPECT_EQ(visited.size(), count);
  EXPECT_DOUBLE_EQ(travel, count - 1);
}

TEST(Toolpath, AFacetedCircleBecomesOneArcAndAnOctagonStays) {
  const Contour round =
      fit_arcs(polygon(chord_points(circle({3, 4}, 20)[0].curves, 0.01))[0], 0.05);
  ASSERT_EQ(round.curves.size(), 1);
  EXPECT_NEAR(radius_of(round.curves[0]), 20, 0.02);
  const Path octagon = polygon(list_of(
      8, [](std::size_t index) { return direction_of(45.0 * static_cast<double>(index)) * 0.5; }));
  EXPECT_EQ(fit_arcs(octagon[0], 0.05).curves.size(), 8);
}

TEST(Toolpath, OnlyAStripThinnerThanTheToleranceIsALine) {
  EXPECT_NEAR(
      svgnorm::length_of({line_along(rectangle({{}, {30, 0.02}})[0], 0.05).value_or(Contour{})}),
      30, 0.05);
  EXPECT_FALSE(line_along(rectangle({{}, {30, 0.2}})[0], 0.05));
}

} // namespace
} // namespace svgnorm::test
