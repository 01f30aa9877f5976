#include "support/rewriting.hpp"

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

TEST(Homes, KeyframesGetMatchingPieces) {
  for (const CurveKind kind : {CurveKind::cubic, CurveKind::quad, CurveKind::line}) {
    const Rewritten rewritten =
        rewrite_body(R"(<path id="p" d="M0 0A9 9 0 0 1 1 1S2 2 3 3"><animate attributeName="d" )"
                     R"(values="M0 0A5 5 0 1 1 1 0S9 9 3 3; M0 0A0 0 0 0 1 1 1S2 2 3 3;"/></path>)"
                     R"(<animate href="#p" attributeName="d" from="M0 0A1 1 0 0 1 2 0S2 2 3 3"/>)",
                     within(0.01, kind));
    const std::string values = attribute_in(rewritten.text, "values");
    const std::string commands = command_sequence(attribute_in(rewritten.text, "d"));
    EXPECT_GT(commands.size(), 4);
    EXPECT_EQ(command_sequence(values), commands);
    EXPECT_EQ(command_sequence(values.substr(values.find(';') + 1)), commands);
    EXPECT_EQ(command_sequence(attribute_in(rewritten.text, "from")), commands);
    EXPECT_EQ(count_of(rewritten.warnings, "frames in between may differ"), 1);
  }
}

TEST(Homes, NewJointsUnderMidMarkersAreWarnedOf) {
  const std::string split = R"(d="M10 50A30 30 0 0 1 70 50h20"/>)";
  const std::vector<std::pair<std::string, bool>> rows{
      {"<path marker-mid='url(#m)' " + split, true},
      {"<g style='marker:url(#m)'><path " + split + "</g>", true},
      {"<style>path{marker-mid:url(#m)}</style><path " + split, true},
      {"<defs><path id='p' " + split + "</defs><use href='#p' marker-mid='url(#m)'/>", true},
      {"<g marker-mid='url(#m)'><path marker-mid='none' " + split + "</g>", false},
      {"<path marker-end='url(#m)' " + split, false},
      {filled("<path marker-mid='url(#m)' d='$'/>", arc), false}};
  for (const auto& [body, warns] : rows) {
    const Rewritten rewritten = rewrite_body("<marker id='m'/>" + body);
    EXPECT_EQ(contains(rewritten.warnings, "marker-mid"), warns) << body;
    EXPECT_EQ(rewritten.result.counts.arcs, 1);
  }
}

} // namespace
} // namespace svgnorm::test
