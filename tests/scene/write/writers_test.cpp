#include "helpers/namespaces.hpp"
#include "helpers/scenes.hpp"
#include "scene/write/writers.hpp"
#include "svgnorm/paths.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

Scene in_a_layer(PathNode shape, std::string name) {
  auto layer = std::make_shared<Identity>();
  layer->layer = std::move(name);
  return scene_of({{Group{{{std::move(shape)}}}, std::move(layer)}});
}

TEST(Writers, SvgSpellsOnlyWhatDiffersFromTheDefaults) {
  const std::string text = write_svg(
      scene_of({{filled("M0 0H9V9Z", red)}, {stroked("M1 1H5", 2, blue)}}), Spelling::plain);
  EXPECT_TRUE(contains(text, R"(<path d="M0 0L9 0L9 9Z" fill="#f00"/>)")) << text;
  EXPECT_TRUE(contains(text, R"(<path d="M1 1L5 1" fill="none" stroke="#00f" stroke-width="2"/>)"))
      << text;
}

TEST(Writers, ALayersNameStaysText) {
  const Scene scene = in_a_layer(filled("M0 0H9V9Z"), "a\"<&");
  EXPECT_TRUE(contains(write_svg(scene, Spelling::plain), R"(inkscape:label="a&quot;&lt;&amp;")"));
  EXPECT_TRUE(contains(write_json(scene, Spelling::plain), R"("a\"<&")"));
}

TEST(Writers, JsonReadsBackWithItsLengths) {
  const paths::Drawing drawing =
      paths::read(write_json(scene_of({{stroked("M0 0H3V4Z", 1)}}), Spelling::plain));
  ASSERT_EQ(drawing.paths.size(), 1);
  EXPECT_EQ(drawing.paths[0].length, 12);
  EXPECT_EQ(drawing.paths[0].contours.at(0).segments.size(), 3);
}

TEST(Writers, DxfHasYUpwardsAndEitherKindOfEntity) {
  const Scene scene = in_a_layer(stroked("M10 30H20V40", 1), "Cut");
  const std::string lines = write_dxf(scene, DxfEntities::lines_and_arcs, {});
  EXPECT_TRUE(contains(lines, "\nLINE\n  8\nCut\n")) << lines;
  EXPECT_TRUE(contains(lines, " 10\n10\n 20\n70\n")) << lines;
  EXPECT_FALSE(contains(lines, "POLYLINE"));
  EXPECT_TRUE(contains(write_dxf(scene, DxfEntities::polylines, {}), "\nPOLYLINE\n"));
}

} // namespace
} // namespace svgnorm::test
