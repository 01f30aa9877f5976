#include "svg/analysis.hpp"
#include "svg/transform_list.hpp"

#include <gtest/gtest.h>

namespace svgnorm {
namespace {

// The stroke-width of the element with the id "e", or "?" if that is in doubt.
std::string width_in(const std::string& body) {
  const std::string text = "<svg>" + body + "</svg>";
  const Document document(text);
  const Analysis analysis(document);
  const Computed width =
      analysis.styles.computed(analysis.references.with_id("e"), Property::stroke_width);
  return width.uncertainty == Uncertainty::none ? std::string(width.value) : "?";
}

TEST(Styles, Cascade) {
  const std::vector<std::array<const char*, 3>> rows{
      {"", "stroke-width='1'", "1"},
      {"", "", "9"},
      {"", "style='stroke-width:inherit' stroke-width='1'", "9"},
      {"*{stroke-width:2}", "stroke-width='1'", "2"},
      {"#e{stroke-width:2}", "style='stroke-width : 3 /* ; */'", "3"},
      {"path{stroke-width:2 ! important}", "style='stroke-width:3'", "2"},
      {"#e{stroke-width:2} .b{stroke-width:3} path{stroke-width:4}", "", "2"},
      {".b{stroke-width:2} .a{stroke-width:3}", "", "3"},
      {"path.a.b{stroke-width:2} .a.c{stroke-width:3} .a{stroke-width:4}", "", "2"},
      {"rect, .outer path{stroke-width:2}", "", "2"},
      {".outer > path{stroke-width:2}", "", "9"},
      {"svg>.outer>g>path{stroke-width:2}", "", "2"},
      {".before path{stroke-width:2}", "", "9"},
      {"<![CDATA[<!-- /* } */ a{content:'}'} .a{stroke-width:2} -->]]>", "", "2"},
      {"@font-face{stroke-width:2}", "", "9"},
      {"path:hover{stroke-width:2}", "", "?"},
      {"path:hover{opacity:0} rect:hover{stroke-width:2}", "", "9"},
      {"path:hover{stroke-width:2}", "style='stroke-width:3'", "3"},
      {"[x] + .a{stroke-width:2}", "", "?"},
      {"@media print{.outer{stroke-width:2}}", "", "?"},
      {"@import 'other.css';", "", "?"},
      {"@keyframes k{to{stroke-width:2}} .a{animation:k 1s}", "", "?"},
      {"", "style='stroke-width:var(--w)'", "?"}};
  for (const auto& [sheet, attributes, expected] : rows) {
    EXPECT_EQ(width_in(std::string("<style>") + sheet +
                       "</style><g class='before'/><g class='outer' stroke-width='9'><g>" +
                       "<path id='e' class='a  b' " + attributes + "/></g></g>"),
              expected)
        << sheet << attributes;
  }
}

TEST(Styles, InheritanceThroughUse) {
  const std::string defined =
      "<defs stroke-width='1'><path id='e'/></defs><use href='#e' stroke-width='2'/>";
  EXPECT_EQ(width_in(defined), "2");
  EXPECT_EQ(width_in(defined + "<use href='#e' stroke-width='3'/>"), "?");
  EXPECT_EQ(width_in("<g id='loop' stroke-width='4'><use id='e' href='#loop'/></g>"), "4");
}

TEST(TransformList, WholeGrammar) {
  const std::vector<std::array<const char*, 2>> rows{
      {"", "translate(0 0)"},
      {"translate(1)translate (2 , -3),translate(.5.5)", "translate(3.5 -2.5)"},
      {"scale(2) translate(1 1)", "matrix(2 0 0 2 2 2)"},
      {"rotate(90 1 0)", "matrix(0 1 -1 0 1 -1)"},
      {"skewX(45) skewY(-45)", "matrix(0 -1 1 1 0 0)"},
      {"matrix(1e0-2 3,4 5\n6)", "matrix(1 -2 3 4 5 6)"}};
  for (const auto& [text, expected] : rows) {
    EXPECT_EQ(transform_text(parse_transform(text).value_or(Affine{9})), expected);
  }
  for (const char* bad : {"scale()", "rotate(1 2)", "scale(2", "Scale(2)", "translate(1px)",
                          "scale(2,)", "skewX(90)", "scale(2) x"}) {
    EXPECT_FALSE(parse_transform(bad)) << bad;
  }
  EXPECT_EQ(parse_transform("translateX(1in) rotate(.25turn)", TransformSyntax::css),
            (Affine{0, 1, -1, 0, 96, 0}));
}

} // namespace
} // namespace svgnorm
