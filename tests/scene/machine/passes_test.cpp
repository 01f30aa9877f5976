#include "helpers/namespaces.hpp"
#include "helpers/scenes.hpp"
#include "scene/machine/machine.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

TEST(MachinePasses, AFilledContourIsClosedAndALineIsNotFollowedBack) {
  Bench bench({{filled("M0 0H9V9")}, {stroked("M20 0H30Z", 1)}});
  choose_lines(bench.scene, bench.context, {});
  EXPECT_EQ(data_in(bench.scene), "M0 0L9 0L9 9Z; M20 0L30 0");
}

TEST(MachinePasses, EachDashIsALine) {
  PathNode line = stroked("M0 5H10", 1);
  line.stroke_style.dashes = {4, 2};
  Bench bench({{line}});
  split_dashes(bench.scene, bench.context);
  EXPECT_EQ(data_in(bench.scene), "M0 5L4 5M6 5L10 5");
}

TEST(MachinePasses, ALineEndsAtThePageInSilenceUnlessItCutsAPart) {
  Bench bench({{stroked("M90 10H120V20H90Z", 1)}});
  crop_lines(bench.scene, bench.context);
  EXPECT_EQ(bench.said(), "");
  EXPECT_NEAR(cut_length(bench.scene.nodes), 30, 0.1);
}

// What the check says of a job that has these nodes in place of the drawn ones.
std::string verdict_on(const Nodes& drawn, Nodes job) {
  Bench bench(std::move(job));
  check_picture(bench.scene, drawn, 0, bench.context);
  return bench.said();
}

TEST(MachinePasses, TheFinalCheckSeesAWrongJob) {
  PathNode ink = filled("M10 10H50V50H10Z");
  ink.is_area = true;
  PathNode tick = stroked("M15 30H45", 4);
  tick.has_ink_stroke = tick.stroke.only_hides = tick.is_area = true;
  const PathNode line = stroked("M60 10H90", 0.1);
  const Nodes drawn{{ink}, {tick}, {line}};
  const PathNode holed = filled("M10 10H50V50H10ZM15 28V32H45V28Z");
  EXPECT_EQ(verdict_on(drawn, {{holed}, {line}}), "");
  EXPECT_TRUE(contains(verdict_on(drawn, {{ink}, {line}}), "an engraving differs"));
  EXPECT_TRUE(contains(verdict_on(drawn, {{line}}), "an engraving differs"));
  EXPECT_TRUE(contains(verdict_on(drawn, {{holed}}), "a line is missing"));
  EXPECT_TRUE(
      contains(verdict_on(drawn, {{holed}, {line}, {stroked("M10 10H50", 0.1)}}), "never drawn"));
}

TEST(MachinePasses, AFillHidesTheLineUnderIt) {
  Bench bench({{stroked("M0 10H30", 1)}, {filled("M10 0H20V20H10Z", white)}});
  tell_ink_from_lines(bench.scene, bench.context, {.paper = Paper::fills});
  occlude(bench.scene, bench.context);
  drop_mere_covers(bench.scene.nodes);
  EXPECT_EQ(data_in(bench.scene), "M0 10L10 10M20 10L30 10");
}

TEST(MachinePasses, LinesAreJoinedAndFollowedOnce) {
  Bench bench({{stroked("M0 0H10", 1)}, {stroked("M10 0V10", 1)}, {stroked("M2 0H8", 1)}});
  plan_operations(bench.scene, bench.context, {.dedupes = true, .joins = true}, false);
  ASSERT_EQ(shapes_in(bench.scene).size(), 1);
  EXPECT_NEAR(cut_length(bench.scene.nodes), 20, 1e-9);
}

TEST(MachinePasses, AHoleIsCutBeforeThePartAroundIt) {
  Bench bench({{stroked("M10 10H50V50H10Z", 1)}, {stroked("M20 20H30V30H20Z", 1)}});
  check_for_loose_pieces(bench.scene, bench.context, TrackOrder::as_drawn);
  EXPECT_TRUE(contains(bench.said(), "may have cut free")) << bench.said();

  bench.log.findings.messages.clear();
  plan_operations(bench.scene, bench.context, {.order = TrackOrder::inner}, false);
  check_for_loose_pieces(bench.scene, bench.context, TrackOrder::inner);
  EXPECT_EQ(bench.said(), "");
  EXPECT_NEAR(area_of(shapes_in(bench.scene).at(0)), 100, 1e-9);
}

} // namespace
} // namespace svgnorm::test
