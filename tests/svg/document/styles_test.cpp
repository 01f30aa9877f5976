#include "svg/css/transform_list.hpp"
#include "svg/document/analysis.hpp"

#include "helpers/namespaces.hpp"
#include "svg/path/geometry_text.hpp"
#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

// The stroke-width of the element with the id "e", or "?" if that is in doubt.
std::string width_in(const std::string& body) {
  const std::string text = "<svg>" + body + "</svg>";
  const Document document(text);
  const Analysis analysis(document);
  const Computed width =
      analysis.styles.computed(analysis.references.with_id("e"), Property::stroke_width);
  return width.is_certain() ? to_text(width.value->lengths.at(0).number) : "?";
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
      {"[x] + .a{stroke-width:2}", "", "9"},
      {"@media print{.outer{stroke-width:2}}", "", "?"},
      {"@import 'other.css';", "", "?"},
      {"@keyframes k{to{stroke-width:2}} .a{animation:k 1s}", "", "?"},
      // Invalid parts are dropped as a browser drops them.
      {".a{stroke-width:2;stroke-width:red;stroke-width:-1;stroke-width:3 4}", "", "2"},
      {".a,:unheard-of{stroke-width:2}", "", "9"},
      {".a,x|y{stroke-width:2}", "", "9"},
      {":is(.a,:unheard-of){stroke-width:2}", "", "2"},
      {"g{fill:red};path{stroke-width:2}", "", "9"},
      {".a{x;stroke-width:2", "", "2"},
      {".a::before{stroke-width:2}", "", "9"},
      {"", "stroke-width='2!important'", "9"},
      {"", "style='stroke-width:new(2)'", "?"},
      {"", "style='stroke-w\\69 dth:2'", "?"},
      // Keywords, variables and sums.
      {"", "style='stroke-width:initial'", "1"},
      {"", "stroke-width='3' style='stroke-width:unset'", "9"},
      {"", "stroke-width='3' style='all:initial'", "1"},
      {"", "stroke-width='3' style='stroke-width:var(--w)'", "9"},
      {"", "stroke-width='var(--w, 4)'", "4"},
      {":root{--a:2px;--w:calc(var(--a)*3)}", "style='--a:1px;stroke-width:var(--w)'", "6"},
      {"g{--a:var(--b);--b:var(--a)}", "style='stroke-width:var(--a,5)'", "5"},
      {"g{--w:2} g:hover{--w:3}", "style='stroke-width:var(--w)'", "?"},
      {"@property --w{initial-value:2}", "style='stroke-width:var(--w)'", "9"},
      {"@property --w{syntax:'*';inherits:true;initial-value:2}", "style='stroke-width:var(--w)'",
       "?"},
      {"", "style='stroke-width:calc((1in - 6px) / 9 + max(1px, 2px))'", "12"},
      // Selectors.
      {"[class~=b][id^='e']{stroke-width:2}", "", "2"},
      {"[id=E]{stroke-width:2}", "", "9"},
      {"[id=E i]{stroke-width:2}", "", "2"},
      {".before + g path{stroke-width:2}", "", "2"},
      {"style + .outer path{stroke-width:2}", "", "9"},
      {"style ~ .outer path{stroke-width:2}", "", "2"},
      {"path:not(.c, #x){stroke-width:2} .a.b{stroke-width:3}", "", "2"},
      {":where(#e){stroke-width:2} path{stroke-width:3}", "", "3"},
      {"svg > :nth-child(2n + 1) path{stroke-width:2}", "", "2"},
      {"svg > :nth-child(-n+2) path{stroke-width:2}", "", "9"},
      {"svg > g:nth-of-type(even):last-child :only-child path{stroke-width:2}", "", "2"},
      {".\\61{stroke-width:2}", "", "2"},
      {"@media all{.a{stroke-width:2}}", "", "2"},
      {".a{stroke-width:2} .a:hover{stroke-width:2}", "", "2"},
      {"g{.a{stroke-width:2}}", "", "?"},
      {"@unheard-of{.a{stroke-width:2}}", "", "?"},
      {"@unheard-of{.c{stroke-width:2}}", "", "9"},
      {"@keyframes k{to{stroke-width:2}} .a{animation:other 1s}", "", "9"}};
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
  // A browser matches the clone on its own, and other renderers where the original stands.
  EXPECT_EQ(width_in("<style>defs path{stroke-width:5}</style>" + defined), "?");
  EXPECT_EQ(width_in(defined + "<use stroke-width='3'><set attributeName='href' to='#e'/></use>"),
            "?");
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
  const Value* const css = DeclarationParser().value(Property::transform, "x", ValueSource::sheet);
  EXPECT_EQ(css, nullptr);
  const TokenList list("translateX(1in) rotate(.25turn) translate(10%, 0)");
  EXPECT_EQ(parse_value(Property::transform, list.tokens(), ValueSource::sheet)
                .value_or(Value{})
                .transform.in_box({50, 0}),
            (Affine{0, 1, -1, 0, 96, 5}));
}

} // namespace
} // namespace svgnorm::test
