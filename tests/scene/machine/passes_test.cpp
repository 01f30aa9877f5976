#include "helpers/namespaces.hpp"
#include "helpers/scenes.hpp"
#include "scene/machine/machine.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

TEST(MachinePasses, AFilledContourIsClosedAndALineIsNotFollowedBack) {
  Bench bench({{filled("M0 0H9V9")}, {stroked("M20 0H30Z", 1)}});
  choose_lines(bench.scene, bench.context, Covering::nothing);
  EXPECT_EQ(data_in(bench.scene), "M0 0L9 0L9 9Z; M20 0L30 0");
}

TEST(MachinePasses, EachDashIsALine) {
  PathNode line = stroked("M0 5H10", 1);
  line.stroke_style.dashes = {4, 2};
  Bench bench({{line}});
  split_dashes(bench.scene, bench.context);
  EXPECT_EQ(data_in(bench.scene), "M0 5L4 5M6 5L10 5");
}

TEST(MachinePasses, ThePlanSaysHowGraveACutPartIs) {
  for (const Severity severity : {Severity::note, Severity::warning}) {
    Bench bench({{stroked("M90 10H120V20H90Z", 1)}});
    crop_lines(bench.scene, bench.context, severity);
    EXPECT_TRUE(contains(bench.said(), "cut open")) << bench.said();
    EXPECT_EQ(bench.log.findings.messages.at(0).severity, severity);
  }
}

TEST(MachinePasses, AFillHidesTheLineUnderIt) {
  Bench bench({{stroked("M0 10H30", 1)}, {filled("M10 0H20V20H10Z", white)}});
  occlude(bench.scene, bench.context);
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
