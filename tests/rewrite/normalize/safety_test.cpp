#include "helpers/expectations.hpp"
#include "helpers/namespaces.hpp"
#include "svg/path/parser.hpp"

// An edit is made only if all that could see it is known not to care, and then it is made.

namespace svgnorm::test {
namespace {

const std::string doubled = R"x(d="M0 0L1 1" transform="scale(2)")x";
const std::string gradient = "<linearGradient id='g' gradientUnits='userSpaceOnUse'/>";

void expect_applied(const std::vector<std::string>& bodies) {
  for (const std::string& body : bodies) {
    const Rewritten rewritten = rewrite_body(body, normalizing());
    EXPECT_FALSE(contains(rewritten.text, " transform=")) << body;
    EXPECT_EQ(rewritten.warnings, "") << body;
    EXPECT_EQ(rewrite_body(rewritten.text, normalizing()).text, rewritten.text);
  }
}

TEST(Uncertainty, BlocksOnlyIfOneOfTheValuesWould) {
  expect_applied(
      {"<style>path{stroke:#000}@media print{path{stroke:#fff}}</style><path " + doubled + "/>",
       "<style>path:hover{fill:red;stroke:red}</style><path " + doubled + "/>",
       "<path stroke='red' " + doubled + "><animate attributeName='stroke' to='blue'/></path>",
       "<path fill='var(--ink,red)' " + doubled + "/>",
       "<linearGradient id='g'/><style>path:hover{fill:url(#g)}</style><path " + doubled + "/>",
       "<path stroke='red' stroke-width='0' d='M0 0h1' transform='scale(2 3)'/>",
       "<path style='filter:blur(1px)' d='M0 0h1' transform='translate(2)'/>"});
  expect_left({{gradient + "<style>path:hover{fill:url(#g)}</style><path " + doubled + "/>",
                "fill may be set"},
               {"<style>.t{stroke:red;stroke-width:4}</style><path " + doubled +
                    "><set attributeName='class' to='t'/></path>",
                "stroke-width may be set"},
               {"<hatch id='h'/><path fill='url(#h)' " + doubled + "/>", "paint server"}});
}

TEST(Selectors, MatchAsBefore) {
  const std::string shared =
      gradient + "<path fill='url(#g)' d='M0 0'/><path fill='url(#g)' " + doubled + "/>";
  expect_left(
      {{"<style>[transform]{fill:red}</style><path " + doubled + "/>", "CSS rules"},
       {"<style>[stroke-width]{fill:red}</style><path stroke='red' " + doubled + "/>", "CSS rules"},
       {"<style>rect + g{fill:red}</style><rect/><g/>", "CSS rules"},
       {"<style>g:has(rect){fill:red}</style><g><rect/></g>", "CSS rules"},
       {"<style>path:first-of-type{fill:red}</style><rect/><path d='M0 0'/>", "CSS rules"},
       {"<style>:nth-child(3){fill:red}</style>" + shared, "copied"},
       {"<style>#m path{fill:#fff}</style><mask id='m'><path d='M0 0'/></mask><path "
        "mask='url(#m)' " +
            doubled + "/>",
        "copied"},
       {"<style>[d^=m]{fill:red}</style><path d='m0 0h1'/>", "keeps its path data"}});
  expect_applied({"<style>g[transform],.other rect{fill:red}</style><rect transform='scale(2)'/>",
                  "<style>.list > :nth-child(3){fill:red}</style>" + shared});
  expect_results(
      {{"<style>[d^=M]{fill:red}</style><path d='M0 0h1'/>",
        "<style>[d^=M]{fill:red}</style><path d='M0 0L1 0'/>"},
       {"<style>line{fill:red}</style><line/><line class='a'/>",
        R"(<style>line,.was-line{fill:red}</style><path d="M0 0L0 0" class="was-line"/><path d="M0 0L0 0" class='a was-line'/>)"}});
  expect_left({{"<style>.a{fill:blue}line{fill:red}</style><line class='a'/>", "CSS rules"}});
}

TEST(References, UnknownOnesBlockWhatTheyReachWithANote) {
  for (
      const std::string& text :
      {"<svg><script>f()</script><path " + doubled + "/></svg>",
       "<svg onload='f()'><path " + doubled + "/></svg>",
       "<svg xmlns:e='urn:e'><e:link to='#p'/><path id='p' " + doubled + "/></svg>",
       std::string(
           R"(<!DOCTYPE svg [<!ENTITY u "<use href='#p'/>">]><svg><g transform='scale(2)'><g id='p'/></g>&u;</svg>)")}) {
    const Rewritten rewritten = rewrite_svg(text, normalizing());
    EXPECT_EQ(rewritten.text, text);
    ASSERT_EQ(rewritten.result.messages.size(), 1) << text;
    EXPECT_EQ(rewritten.result.messages[0].severity, Severity::note);
  }
  expect_applied({"<e:link xmlns:e='urn:e' to='#q'/><g id='q'/><path id='p' " + doubled + "/>"});
  expect_left(
      {{"<g transform='scale(2)'><g id='p'/></g><use><set attributeName='href' to='#p'/></use>",
        "used elsewhere"},
       {"<g transform='scale(2)'><g id='p'/></g><text style='shape-inside:url(#p)'/>",
        "used elsewhere"}});
}

TEST(References, ACopyTakesNoNameThatIsReferredTo) {
  EXPECT_TRUE(contains(
      rewrite_body(gradient + "<g fill='url(#g)' stroke='url(#g-1)'><path " + doubled + "/></g>",
                   normalizing())
          .text,
      R"(id="g-2")"));
}

TEST(References, ALoopIsNotCopied) {
  expect_left({{"<clipPath id='c'><path d='M0 0' clip-path='url(#c)'/></clipPath><path "
                "clip-path='url(#c)' " +
                    doubled + "/>",
                "loop"}});
}

TEST(Transforms, AnUnsetOriginIsNotTheCorner) {
  expect_left({{"<path transform-origin='unset' " + doubled + "/>", "transform-origin"}});
}

TEST(Dtd, DefaultsCount) {
  const std::string text = "<!DOCTYPE svg [<!ATTLIST path id ID #IMPLIED stroke-width CDATA "
                           "'8'>]><svg><path stroke='red' " +
                           doubled + "/><rect/></svg>";
  EXPECT_EQ(rewrite_svg(text, normalizing()).text, text);
}

TEST(Transforms, ListedLeftoversAreOnlyCounted) {
  const Rewritten rewritten =
      rewrite_body("<use transform='scale(2)'/><text transform='scale(2)'/>", normalizing());
  EXPECT_EQ(rewritten.warnings, "");
  EXPECT_EQ(rewritten.result.counts.transforms_left, 2);
}

TEST(Transforms, OriginsRegionsAndDigits) {
  expect_results({{"<path d='M0 0L1 1' transform='scale(2)' transform-origin='1% 1'/>",
                   "<path d='M-3 -1L-1 1' transform-origin='1% 1'/>"},
                  {"<path d='M0 0' stroke='red' stroke-width='2' transform='matrix(1.00003 0 0 "
                   "1.00002 0 0)'/>",
                   "<path d='M0 0' stroke='red' stroke-width='2'/>"},
                  {"<path d='M0 0' stroke='red' transform='scale(2 2.0004)'/>",
                   R"(<path d='M0 0' stroke='red' stroke-width="2"/>)"},
                  {"<filter id='f' filterUnits='userSpaceOnUse' x='0' y='0' width='5' "
                   "height='5'/><g filter='url(#f)' transform='translate(1 2)'/>",
                   "<filter id='f' filterUnits='userSpaceOnUse' x='1' y='2' width='5' "
                   "height='5'/><g filter='url(#f)'/>"},
                  {"<mask id='m' maskUnits='userSpaceOnUse' x='0' y='0' width='5' height='6'/><g "
                   "mask='url(#m)' transform='rotate(90)'/>",
                   "<mask id='m' maskUnits='userSpaceOnUse' x='-6' y='0' width='6' height='5'/><g "
                   "mask='url(#m)'/>"}});
  expect_left({{"<linearGradient id='g'/><path stroke='url(#g)' d='M0 0L80 0.00001' "
                "transform='scale(.9713)'/>",
                "nearly flat"},
               {"<path stroke='red' stroke-dasharray='1' pathLength='9' "
                "vector-effect='non-scaling-stroke' " +
                    doubled + "/>",
                "pathLength"}});
}

TEST(Inkscape, DataMovesOrGoes) {
  const auto in_editor = [](const std::string& body) {
    return "<g xmlns:s='http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd' "
           "xmlns:i='http://www.inkscape.org/namespaces/inkscape'>"
           "<i:path-effect id='spiro' effect='spiro'/><i:path-effect id='bend' "
           "effect='bend_path'/>" +
           body + "</g>";
  };
  const std::string arc = "<path s:type='arc' s:cx='1' s:cy='2' s:rx='3' s:ry='4' d='M0 0'";
  expect_results(
      {{in_editor(arc + " transform='scale(2 3)'/>"),
        in_editor("<path s:type='arc' s:cx='2' s:cy='6' s:rx='6' s:ry='12' d='M0 0'/>")},
       {in_editor(arc + " transform='rotate(30)'/>"), in_editor("<path d='M0 0'/>")},
       {in_editor("<path i:path-effect='#spiro' i:original-d='m1 1h1' " + doubled + "/>"),
        in_editor(R"(<path i:path-effect='#spiro' i:original-d='M2 2L4 2' d="M0 0L2 2"/>)")},
       {in_editor("<path i:path-effect='#bend' i:original-d='m1 1h1' " + doubled + "/>"),
        in_editor(R"(<path d="M0 0L2 2"/>)")}});
  expect_left({{in_editor("<g i:path-effect='#bend'><path " + doubled + "/></g>"), "path effect"}});
}

TEST(ArcsElsewhere, AreConvertedOrCounted) {
  const std::string arc = "M0 0A1 1 0 0 1 2 0";
  for (const std::string& body :
       {"<style>svg{--d:'" + arc + "'}path{d:path(var(--d))}</style>",
        std::string("<g style='clip-path:shape(from 0 0,arc to 2px 0 of 1px)'/>"),
        "<image href=\"data:image/svg+xml,%3Csvg>%3Cpath d='" + arc + "'/>%3C/svg>\"/>",
        std::string("<hatchpath d='a1 1 0 0 1 2 0'/>")}) {
    const Rewritten rewritten = rewrite_body(body);
    EXPECT_EQ(rewritten.result.counts.arcs_left, 1) << body;
    EXPECT_TRUE(contains(rewritten.warnings, "1 arc left")) << body;
  }
  const auto in_entity = [](const std::string& markup) {
    return rewrite_svg("<!DOCTYPE svg [<!ENTITY e \"" + markup + "\">]><svg>&e;</svg>")
        .result.counts;
  };
  EXPECT_EQ(rewrite_body("<hatchpath d='" + arc + "'/>").result.counts.arcs, 1);
  EXPECT_EQ(in_entity("&#x3C;path d='" + arc + "'/>").arcs, 1);
  EXPECT_EQ(in_entity("<glyph d='" + arc + "'/>").arcs_left, 1);
  EXPECT_EQ(
      rewrite_body("<image href='data:image/svg+xml,%3Csvg/>'/><g style=\"--text:'" + arc + "'\"/>")
          .warnings,
      "");
}

TEST(Markers, ACurveStaysWhereALineWouldTurnOne) {
  const auto commands = [](const std::string& place, const std::string& orient,
                           const std::string& data) {
    const Rewritten rewritten = rewrite_body(
        "<marker id='m' orient='" + orient + "'><rect width='1' height='1'/></marker>" +
            "<path marker-" + place + "='url(#m)' d=\"" + data + "\"/>",
        within(5, CurveKind::line));
    std::string sequence = command_sequence(attribute_in(rewritten.text, "d"));
    EXPECT_EQ(rewritten.warnings.empty(), sequence.find_first_of("AC") == npos) << data;
    return sequence;
  };
  const std::string two = "M0 0A5 5 0 0 1 5 5A5 5 0 0 1 10 10";
  EXPECT_EQ(commands("end", "auto", two), "MLA");
  EXPECT_EQ(commands("start", "auto", two), "MAL");
  EXPECT_EQ(commands("mid", "auto", two), "MAA");
  EXPECT_EQ(commands("start", "auto", two + "z"), "MAAZ");
  EXPECT_EQ(commands("end", "auto", two + "h5"), "MLLH");
  EXPECT_EQ(commands("end", "30", two), "MLL");
  EXPECT_EQ(commands("end", "auto", "M0 0C1 1 2 1 3 0S5 1 6 0"), "MLC");
}

TEST(Markers, AnArcThatStaysKeepsItsTransform) {
  const auto with = [](const std::string& data) {
    return rewrite_body(
        "<marker id='m'><path d='M0 0L1 1L0 1Z'/></marker><path marker-mid='url(#m)' "
        "transform='translate(5)' d='" +
            data + "'/>",
        normalizing());
  };
  EXPECT_TRUE(contains(with("M0 0A5 5 0 0 1 10 0").text, "translate(5)' d='M0 0A5 5 0 0 1 10 0'"));
  EXPECT_EQ(with("M0 0A5 5 0 0 1 5 5").result.counts.transforms, 1);
}

TEST(Transforms, OneThatABrowserPassesOverIsNotApplied) {
  for (const char* body :
       {"<g style='display:contents' transform='scale(2)'><path d='M1 1L2 2'/></g>",
        "<g transform='scale(2)'><g display='contents'><path d='M1 1L2 2'/></g></g>"}) {
    EXPECT_EQ(rewrite_body(body, normalizing()).text, body);
  }
}

TEST(Pages, TheirSheetsAndScriptsAreSeenWithoutANamespace) {
  const auto converted = [](const std::string& root, const std::string& head) {
    return rewrite_svg("<" + root + ">" + head +
                           "<svg><circle r='6'/><path class='rule' d='M1 5h4' "
                           "transform='scale(4)'/></svg></" +
                           root.substr(0, root.find(' ')) + ">",
                       normalizing());
  };
  for (const char* root : {"html", "HTML", "div", "template"}) {
    const std::string text =
        converted(root, "<style>circle{fill:red}.rule{stroke:blue;stroke-width:1}</style>").text;
    EXPECT_TRUE(contains(text, "circle,.was-circle{")) << text;
    EXPECT_TRUE(contains(text, "stroke-width:4")) << text;
  }
  for (const auto& [root, head] :
       {std::pair("html", "<SCRIPT>go()</SCRIPT>"), std::pair("body onload='go()'", ""),
        std::pair("html", "<style>CIRCLE{fill:red}</style>"),
        std::pair("html", "<link REL='StyleSheet' href='a.css'/>"),
        std::pair("body", "<style>BODY circle{fill:red}BODY path{stroke:red}</style>")}) {
    const Statistics counts = converted(root, head).result.counts;
    EXPECT_EQ(counts.shapes, 0) << root << head;
  }
}

TEST(Pages, MayGiveADrawingAnotherSize) {
  const std::string page =
      "<p><svg width='20' height='20'><rect width='50%' height='5'/></svg></p>";
  EXPECT_EQ(rewrite_svg(page, normalizing()).text, page);
}

TEST(Templates, WhatABindingMayChangeStays) {
  for (const char* body :
       {"<circle cx='1' :r='radius'/>", "<circle r='1' v-bind='all'/>",
        "<rect width='1' height='{h}'/>", "<circle r='1' ng-attr-cx='{{x}}'/>",
        "<path :d='data' transform='scale(2)'/>",
        "<g :stroke-width='w'><path stroke='red' d='M0 0L1 1' transform='scale(2)'/></g>",
        "<path stroke='red' stroke-width='{{ w }}' d='M0 0L1 1' transform='scale(2)'/>",
        "<g transform='scale(2)'>{{ content }}</g>", "<g transform='scale(2)'><?php go(); ?></g>",
        "<g transform='scale(2)'><slot/></g>", "<g transform='scale(2)'><MyDot/></g>"}) {
    const Rewritten rewritten = rewrite_body(body, normalizing());
    EXPECT_EQ(rewritten.text, body);
    EXPECT_TRUE(contains(rewritten.warnings, "framework's binding")) << body;
  }
  EXPECT_EQ(rewrite_body("<circle :r='r'/><rect width='1' height='1'/>", normalizing()).text,
            "<circle :r='r'/><path d=\"M0 0L1 0L1 1L0 1Z\"/>");
}

TEST(Android, ReadsPathDataAsItsOwnParserDoes) {
  const auto converted = [](const std::string& root, const std::string& data) {
    const Rewritten rewritten = rewrite_svg(
        "<" + root + " xmlns:a='http://schemas.android.com/apk/res/android'><path a:pathData=\"" +
        data + "\"/></" + root + ">");
    EXPECT_EQ(rewritten.warnings, "");
    return attribute_in(rewritten.text, "a:pathData");
  };
  for (const char* root : {"vector", "objectAnimator", "set", "layer-list"}) {
    EXPECT_EQ(converted(root, "M0 0A10 10 0 0.0 1.0 10 10"), "M0 0C5.519 0 10 4.481 10 10");
  }
  EXPECT_EQ(converted("vector", "M0 0A10 10 0 0110 10"), "M0 0C5.519 0 10 4.481 10 10");
  // Seven numbers follow here too, if the packed flags count as one.
  EXPECT_EQ(converted("vector", "M12 3a9 9 0 100 18 9 9 0 000-18z"),
            rewrite_path("M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z").text);
  EXPECT_EQ(converted("vector", "M0 0A10 10 0 0 1.0 10 10"), "M0 0C5.519 0 10 4.481 10 10");
  EXPECT_EQ(converted("vector", "M3 3A4 4 0 1 1 3 3h1"), "M3 3 h1");
  EXPECT_EQ(converted("vector", "M0 0c1 1 2 2 3 3a4 4 0 1 1 0 0s1 1 2 2"),
            "M0 0c1 1 2 2 3 3 c0 0 1 1 2 2");
}

} // namespace
} // namespace svgnorm::test
