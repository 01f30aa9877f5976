#include "helpers/namespaces.hpp"
#include "helpers/scenes.hpp"
#include "scene/merged/merged.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

TEST(MergePasses, AllInkBecomesOnePathAndWhiteCutsAHole) {
  Bench bench(
      {{filled("M0 0H20V20H0Z")}, {stroked("M10 10H40", 4)}, {filled("M2 2H7V7H2Z", white)}},
      "--merge");
  merge_ink(bench.scene, bench.context, {});
  ASSERT_EQ(bench.scene.nodes.size(), 1);
  EXPECT_NEAR(area_of(shapes_in(bench.scene)[0]), 400 + 80 - 25, 1e-6);
}

TEST(MergePasses, ADrawingThatIsAllWhiteIsInk) {
  Bench bench({{filled("M0 0H20V20H0Z", white)}}, "--merge");
  merge_ink(bench.scene, bench.context, {});
  EXPECT_NEAR(area_of(shapes_in(bench.scene).at(0)), 400, 1e-6);
}

TEST(MergePasses, AGlyphHasQuadraticsBetweenWholeNumbers) {
  Bench bench({{filled("M10.3 50A40 40 0 0 1 90.3 50Z")}}, "--merge --to quad -p 0 -t 1.5");
  fit_glyph(bench.scene, bench.context);
  const PathNode glyph = shapes_in(bench.scene).at(0);
  for (const Curve& curve : glyph.path->front().curves) {
    EXPECT_LE(curve.kind, Curve::Kind::quad);
    EXPECT_EQ(curve.end(), (Point{std::round(curve.end().x), std::round(curve.end().y)}));
  }
  EXPECT_NEAR(area_of(glyph), pi * 800, 1.5 * (pi * 40 + 80));
}

TEST(MergePasses, TheCheckTellsASoundShapeFromOneThatCrossesItself) {
  const Bench bench({});
  const ErrorBudget& budget = bench.context.outliner.budget();
  EXPECT_TRUE(is_sound(*filled("M0 0H20V20H0Z").path, 2, budget, {}));
  EXPECT_FALSE(is_sound(*filled("M0 0H20V20H0ZM10 10H30V30H10Z").path, 2, budget, {}));
}

} // namespace
} // namespace svgnorm::test
