#include "helpers/scenes.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

Scene read_body(const std::string& body, std::string_view options = "") {
  const std::string text = "<svg viewBox='0 0 100 100'>" + body + "</svg>";
  const Document document(text);
  const FlattenPlan plan = flattening(options);
  FlattenLog log = log_for(document);
  return DrawingReader(document, plan, log).read({});
}

TEST(Reader, AShapeKeepsItsOwnCoordinatesAndInheritsItsPaint) {
  const Scene scene =
      read_body("<g fill='red' transform='scale(2)'><rect x='1' width='4' height='3'/></g>");
  const PathNode shape = shapes_in(scene).at(0);
  EXPECT_EQ(shape.fill.color.rgb, red);
  EXPECT_EQ(shape.path->front().start, (Point{1, 0}));
  EXPECT_EQ(data_in(scene), "M2 0L10 0L10 6L2 6Z");
}

TEST(Reader, ClonesAndMarkersAreDrawnWhereTheyAreUsed) {
  EXPECT_EQ(data_in(read_body("<defs><path id='a' d='M0 0H5V5Z'/></defs><use href='#a' "
                              "x='10'/><use href='#a' y='20'/>")),
            "M10 0L15 0L15 5Z; M0 20L5 20L5 25Z");
  EXPECT_EQ(
      data_in(read_body(
          "<marker id='m' overflow='visible'><path d='M0 0H1V1Z'/></marker>"
          "<path d='M9 9H30' fill='none' stroke='red' stroke-width='2' marker-end='url(#m)'/>")),
      "M9 9L30 9; M30 9L32 9L32 11Z");
}

TEST(Reader, WhatIsHiddenOrNotPickedIsLeftOut) {
  const std::string two = "<path id='a' d='M0 0H5V5Z'/><path id='b' d='M9 9H5V5Z'/>";
  EXPECT_EQ(data_in(read_body(two, "--css #b{display:none}")), "M0 0L5 0L5 5Z");
  EXPECT_EQ(data_in(read_body(two, "--only id:b")), "M9 9L5 9L5 5Z");
}

TEST(Reader, AClipAndAnOpacityBecomeGroups) {
  const Scene scene = read_body("<clipPath id='c'><path d='M0 0H5V5Z'/></clipPath>"
                                "<path d='M0 0H9V9Z' clip-path='url(#c)' opacity='.5'/>");
  const auto& outer = std::get<Group>(scene.nodes.at(0).content);
  EXPECT_EQ(outer.opacity, 0.5);
  EXPECT_EQ(std::get<Group>(outer.children.at(0).content).clip_or_mask->content.size(), 1);
}

TEST(Reader, AToolGetsFillAndStrokeAsOneShapeInAnyPaintOrder) {
  const std::string body = "<path d='M0 0H9V9Z' stroke='red' paint-order='stroke'/>";
  EXPECT_EQ(shapes_in(read_body(body)).size(), 2);
  EXPECT_EQ(shapes_in(read_body(body, "--strokes center")).size(), 1);
}

FilterGraph graph_of(const std::string& steps) {
  const Scene scene = read_body(
      "<filter id='f'>" + steps + "</filter><path d='M0 0H9V9Z' filter='url(#f)'/>", "--plain");
  return std::get<Group>(scene.nodes.at(0).content).effect->steps;
}

TEST(Reader, AFilterIsJudgedByItsGraph) {
  const std::string shadow = "<feGaussianBlur in='SourceAlpha'/><feOffset dx='1' result='s'/>";
  const FilterGraph shadowed = graph_of(
      shadow + "<feMerge><feMergeNode in='s'/><feMergeNode in='SourceGraphic'/></feMerge>");
  EXPECT_EQ(result_of(shadowed), FilterResult::shadowed);
  EXPECT_FALSE(hides_its_source(shadowed));
  EXPECT_EQ(result_of(graph_of(shadow)), FilterResult::shadow);
  EXPECT_TRUE(hides_its_source(graph_of(shadow)));
  EXPECT_EQ(result_of(graph_of("<feDropShadow/>")), FilterResult::shadowed);
  EXPECT_EQ(result_of(graph_of("<feColorMatrix type='saturate'/>")), FilterResult::other);
}

TEST(Reader, AStepThatNamesNothingTakesTheOneBefore) {
  for (const std::string second : {"", "in2='ground'", "in2='no-such'", "in2='BackgroundImage'"}) {
    const FilterGraph graph =
        graph_of("<feFlood result='ground'/><feBlend in='SourceGraphic' " + second + "/>");
    EXPECT_EQ(graph.back().inputs, (std::vector<std::size_t>{0, 1})) << second;
  }
}

} // namespace
} // namespace svgnorm::test
