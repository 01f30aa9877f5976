#include "helpers/namespaces.hpp"
#include "helpers/rewriting.hpp"
#include "support/format.hpp"
#include "svg/path/parser.hpp"

#include <gtest/gtest.h>

// Where path data lives, and where it does not.

namespace svgnorm::test {
namespace {

constexpr const char* arc = "M0 0A10 10 0 0 1 10 10";
constexpr const char* cubic = "M0 0C5.519 0 10 4.481 10 10";

// "@" stands for path data that is converted, and "$" for some that is not.
std::string filled(std::string_view pattern, const char* data) {
  std::string text;
  for (const char c : pattern) {
    text += c == '@' ? data : c == '$' ? arc : std::string(1, c);
  }
  return text;
}

TEST(Homes, FoundByNamespaceAndLocalName) {
  for (
      const char* pattern :
      {R"(<s:svg xmlns:s="http://www.w3.org/2000/svg"><s:path d="@"/><path d="$"/></s:svg>)",
       R"(<svg><path data-d="$" d = '@' /><!-- <path d="$"/> --><![CDATA[<path d="$"/>]]></svg>)",
       R"(<svg xmlns:x="urn:x"><x:path d="$"/><path xmlns="urn:x" d="$"/><path x:d="$"/><g d="$"/></svg>)",
       R"(<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg">]><svg xmlns="&ns;"><path d="@"/></svg>)",
       R"(<!DOCTYPE svg [<!ENTITY p "<path id='a' d='@'/>">]><svg>&p;</svg>)",
       R"(<svg><font><glyph d="@"/><missing-glyph d="@"/></font><animateMotion path="@"/><textPath path="@"/></svg>)",
       R"x(<svg><path style="d:path('@');clip-path: path(evenodd, '@')" offset-path='path("@")'/></svg>)x",
       R"x(<svg><g style="offset-path:path(&quot;@&quot;)"/></svg>)x",
       R"x(<svg><style>a{d:PATH("@")} /* path("$") */ b{content:"path('$')"}<![CDATA[c{d:path('@')}]]></style></svg>)x",
       R"(<svg><path><set attributeName="d" to="@"/><set attributeName="class" to="$"/></path></svg>)",
       R"(<svg><text>CO<tspan>2</tspan>e</text><path d="@"/></svg>)",
       R"(<vector xmlns:a="http://schemas.android.com/apk/res/android"><clip-path a:pathData="@"/><path a:pathData="@"/></vector>)"}) {
    const Rewritten rewritten = rewrite_svg(filled(pattern, arc));
    EXPECT_EQ(rewritten.text, filled(pattern, cubic));
    EXPECT_EQ(rewritten.warnings, "");
  }
}

TEST(Homes, OnlyTheReferencesThatAnEditCutsAreWrittenOut) {
  const std::string doctype =
      R"(<!DOCTYPE svg [<!ENTITY start "M0 0"><!ENTITY shape "&start;A10 10 0 0 1 10 10z">]>)";
  EXPECT_EQ(
      rewrite_svg(
          doctype +
          R"(<svg><path d="&shape;"/><path d="&start;&#10;&#x41;10 10 0 0 1&#32;10 10&#9;z"/></svg>)")
          .text,
      doctype + "<svg><path d=\"" + cubic +
          R"(z"/><path d="&start;&#10;C5.519 0 10 4.481 10 10&#9;z"/></svg>)");
}

TEST(Homes, CssStringsMayGoOnOverLines) {
  EXPECT_EQ(rewrite_body("<style>a{d:path('M0 0 \\\nA10 10 0 0 1 10 10')}</style>").text,
            "<style>a{d:path('M0 0 \\\nC5.519 0 10 4.481 10 10')}</style>");
}

std::vector<std::string> commands_of_frames(const std::string& values,
                                            const RewritePlan& options = {}) {
  const Rewritten rewritten = rewrite_body(
      R"(<path><animate attributeName="d" values=")" + values + R"("/></path>)", options);
  std::vector<std::string> frames;
  const std::string converted = attribute_in(rewritten.text, "values");
  for_each_part(converted, ";",
                [&](std::string_view frame) { frames.push_back(command_sequence(frame)); });
  EXPECT_EQ(contains(rewritten.warnings, "frames between"), rewritten.result.counts.arcs_left > 0);
  return frames;
}

using Frames = std::vector<std::string>;

TEST(Homes, KeyframesThatOnlyMoveOrStretchAnArcGetMatchingPieces) {
  for (const CurveKind kind : {CurveKind::cubic, CurveKind::quad, CurveKind::line}) {
    const Frames frames = commands_of_frames(
        "M0 0A0 0 0 0 1 0 0;M5 5A1 1 0 0 1 7 5;M0 0a90 40 0 0 1 180 0", within(0.01, kind));
    EXPECT_FALSE(contains(frames[0], "A"));
    EXPECT_GT(frames[0].size(), 3);
    EXPECT_EQ(frames, Frames(3, frames[0]));
  }
}

TEST(Homes, AnArcStaysIfTheFramesBetweenWouldChange) {
  const std::string all_but_the_last = "M0 0a5 5 0 0 1 5 5a5 5 0 0 1 5 5;M9 9a5 5 0 0 1 5 5";
  for (const char* other : {"a5 5 0 1 1 5 5", "a5 5 0 0 0 5 5", "a9 9 0 0 1 5 5", "a5 5 0 0 1 8 2",
                            "a5 5 30 0 1 5 5", "a0 0 0 0 1 5 5"}) {
    EXPECT_EQ(commands_of_frames(all_but_the_last + other), Frames(2, "MCA")) << other;
  }
}

TEST(Homes, KeyframesThatJumpDoNotComeToMorph) {
  EXPECT_EQ(commands_of_frames("M0 0a5 5 0 0 1 5 5;M0 0c1 1 2 2 3 0"), (Frames{"MA", "MC"}));
  EXPECT_EQ(commands_of_frames("M0 0h5v5;M0 0v5h5", normalizing()), (Frames{"MHV", "MVH"}));
  EXPECT_EQ(commands_of_frames("M0 0a5 5 0 0 1 5 5;M0 0h5"), (Frames{"MC", "MH"}));
}

TEST(Homes, ThePathsOwnDataIsAKeyframeOnlyWhereAnAnimationStartsFromIt) {
  const auto own_commands = [](const std::string& animation) {
    return command_sequence(attribute_in(
        rewrite_body(R"(<path d="M0 0a5 5 0 0 1 5 5">)" + animation + "</path>").text, "d"));
  };
  EXPECT_EQ(own_commands("<animate attributeName='d' to='M0 0a9 9 0 0 1 5 5'/>"), "MA");
  EXPECT_EQ(own_commands("<animate attributeName='d' by='M0 0a5 5 0 0 1 5 5'/>"), "MA");
  EXPECT_EQ(own_commands("<animate attributeName='d' from='M0 0h1' to='M0 0a9 9 0 0 1 5 5'/>"),
            "MC");
  EXPECT_EQ(own_commands("<set attributeName='d' to='M0 0a9 9 0 0 1 5 5'/>"), "MC");
  const std::string sheet = "<style>@keyframes k{to{d:path('M0 0a9 9 0 0 1 5 5')}}";
  EXPECT_EQ(own_commands(sheet + "path{animation:k 1s}</style>"), "MA");
  EXPECT_EQ(own_commands(sheet + "#other{animation:k 1s}</style>"), "MC");
}

TEST(Homes, AnArcStaysIfANewJointWouldGetAMarker) {
  const std::string split = R"(d="M10 50A30 30 0 0 1 70 50h20"/>)";
  const std::vector<std::pair<std::string, bool>> rows{
      {"<path marker-mid='url(#m)' " + split, true},
      {"<g style='marker:url(#m)'><path " + split + "</g>", true},
      {"<style>path:hover{marker-mid:url(#m)}</style><path " + split, true},
      {"<defs><path id='p' " + split + "</defs><use href='#p' marker-mid='url(#m)'/>", true},
      {"<g marker-mid='url(#m)'><path marker-mid='none' " + split + "</g>", false},
      {"<path marker-end='url(#m)' " + split, false},
      {"<marker id='blank'/><path marker-mid='url(#blank)' " + split, false},
      {filled("<path marker-mid='url(#m)' d='$'/>", arc), false}};
  for (const auto& [body, stays] : rows) {
    const Rewritten rewritten = rewrite_body("<marker id='m'><circle r='1'/></marker>" + body);
    EXPECT_EQ(contains(rewritten.warnings, "keeps 1 arc: its markers"), stays) << body;
    EXPECT_EQ(contains(rewritten.text, "A30 30 0 0 1 70 50"), stays) << body;
    EXPECT_EQ(rewritten.result.counts.arcs, stays ? 0 : 1);
    EXPECT_EQ(rewritten.result.counts.arcs_left, stays ? 1 : 0);
  }
}

TEST(Homes, AMotionThatGoesByVerticesGetsNoMore) {
  for (const std::string mode : {"paced", "discrete", "linear"}) {
    const std::string half = "M0 0A5 5 0 0 1 10 0";
    const Rewritten rewritten = rewrite_body(
        formatted("<path id='p' d='{0}'/><g><animateMotion calcMode='{1}' path='{0}'/>"
                  "<animateMotion calcMode='{1}'><mpath href='#p'/></animateMotion></g>",
                  half, mode));
    EXPECT_EQ(count_of(rewritten.text, half), mode == "paced" ? 0 : 2);
    EXPECT_EQ(count_of(rewritten.warnings, "frames between"), mode == "paced" ? 0 : 2);
  }
}

TEST(Homes, AnArcStaysUnderText) {
  for (const char* body : {"<path id='p' d='$'/><text><textPath href='#p'>Along</textPath></text>",
                           "<text><textPath path='$'>Along</textPath></text>"}) {
    const Rewritten rewritten = rewrite_body(filled(body, arc), normalizing());
    EXPECT_EQ(rewritten.text, filled(body, arc));
    EXPECT_TRUE(contains(rewritten.warnings, "keeps 1 arc: a browser would set the text"));
  }
}

TEST(Homes, WhatOnlyOtherFilesUseIsConvertedForTheWholePage) {
  const auto pieces = [](const std::string& body) {
    return rewrite_body(body, within(0.5, CurveKind::line)).result.counts.pieces;
  };
  EXPECT_EQ(pieces("<symbol viewBox='0 0 3 4'><path d='M0 2a1.5 1.5 0 0 1 3 0'/></symbol>"),
            pieces("<path d='M0 200a150 150 0 0 1 300 0'/>"));
  EXPECT_EQ(pieces("<clipPath clipPathUnits='objectBoundingBox'>"
                   "<path d='M0 .5a.5 .5 0 0 1 1 0'/></clipPath>"),
            pieces("<path d='M0 200a200 200 0 0 1 400 0'/>"));
}

} // namespace
} // namespace svgnorm::test
