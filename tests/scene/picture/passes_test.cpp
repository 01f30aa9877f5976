#include "helpers/namespaces.hpp"
#include "helpers/scenes.hpp"
#include "scene/picture/picture.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

Node clipped(PathNode shape, std::string_view clip) {
  return {Group{.children = {{std::move(shape)}},
                .clip_or_mask = clip_of_path(*filled(clip).path, {})}};
}

TEST(PicturePasses, WhatIsOffThePageIsDropped) {
  Bench bench({{filled("M200 0h9v9z")}, {filled("M0 0h9v9z")}});
  drop_unseen(bench.scene, bench.context);
  EXPECT_EQ(data_in(bench.scene), "M0 0L9 0L9 9Z");
}

TEST(PicturePasses, AClipIsWorkedIntoWhatItCuts) {
  Bench bench({clipped(filled("M0 0H40V40H0Z"), "M30 30H90V90H30Z")});
  apply_clips(bench.scene, bench.context, SoftMasks::hardened, Sight::picture);
  fold_groups(bench.scene, bench.context);
  EXPECT_NEAR(area_of(std::get<PathNode>(bench.scene.nodes.at(0).content)), 100, 1e-6);
}

TEST(PicturePasses, OnlyAnUnevenStrokeMustBecomeAFill) {
  PathNode stretched = stroked("M10 10H30", 2, red);
  stretched.to_space = Affine::scaling(1, 3);
  Bench bench({{stroked("M10 10H30", 2)}, {stretched}});
  outline_uneven_strokes(bench.scene, bench.context);
  EXPECT_TRUE(shapes_in(bench.scene).at(0).stroke.is_visible());
  EXPECT_EQ(shapes_in(bench.scene).at(1).fill.color.rgb, red);
  EXPECT_NEAR(area_of(shapes_in(bench.scene).at(1)), 120, 1e-6);
  outline_strokes(bench.scene, bench.context);
  EXPECT_NEAR(area_of(shapes_in(bench.scene).at(0)), 40, 1e-6);
}

TEST(PicturePasses, AnEvenOddHoleIsTurnedAround) {
  PathNode ring = filled("M0 0H30V30H0ZM10 10H20V20H10Z");
  ring.fill_rule = FillRule::evenodd;
  Bench bench({{ring}});
  direct_contours(bench.scene, bench.context, Sight::picture);
  EXPECT_EQ(shapes_in(bench.scene).at(0).fill_rule, FillRule::nonzero);
  EXPECT_NEAR(area_of(shapes_in(bench.scene).at(0)), 800, 1e-6);
}

TEST(PicturePasses, UnitedColoursDoNotOverlap) {
  Bench bench({{filled("M0 0H20V20H0Z", red)},
               {filled("M10 0H30V20H10Z", blue)},
               {filled("M50 0H60V10H50Z", red)}});
  unite_colors(bench.scene, bench.context, Sight::picture);
  ASSERT_EQ(bench.scene.nodes.size(), 2);
  EXPECT_NEAR(area_of(shapes_in(bench.scene)[0]), 300, 1e-6);
  EXPECT_NEAR(area_of(shapes_in(bench.scene)[1]), 400, 1e-6);
}

TEST(PicturePasses, TheCheckOfAUnionSeesAnOverlap) {
  Bench bench({{filled("M0 0H20V20H0Z", red)}, {filled("M10 0H30V20H10Z", blue)}});
  check_unions(bench.scene, bench.context, UnionMode::color);
  EXPECT_TRUE(contains(bench.said(), "overlaps itself")) << bench.said();
}

TEST(PicturePasses, ThePipelineLeavesNoArc) {
  Bench bench({{filled("M10 50A40 40 0 0 1 90 50Z")}});
  make_picture(bench.scene, bench.context, {});
  const PathNode shape = shapes_in(bench.scene).at(0);
  EXPECT_TRUE(none_of(shape.path->front().curves,
                      [](const Curve& curve) { return curve.kind == Curve::Kind::arc; }));
  EXPECT_NEAR(area_of(shape), pi * 800, pi * 40 * 0.02);
  EXPECT_EQ(bench.said(), "");
}

} // namespace
} // namespace svgnorm::test
