#include "helpers/expectations.hpp"
#include "helpers/oracle.hpp"

namespace svgnorm::test {
namespace {

oracle::Real distance_from(const std::string& body, const std::string& data) {
  return oracle::distance(oracle::read(attribute_in(rewrite_body(body, normalizing()).text, "d")),
                          oracle::read(data));
}

TEST(Shapes, FollowTheEquivalentPathRules) {
  expect_results(
      {{R"(<circle r="10" pathLength="4" stroke-dasharray="1 3"/>)",
        R"(<path d="M10 0C10 5.519 5.519 10 0 10C-5.519 10 -10 5.519 -10 0C-10 -5.519 -5.519 -10 0 -10)"
        R"(C5.519 -10 10 -5.519 10 0Z" pathLength="4" stroke-dasharray="1 3"/>)"},
       {R"(<rect id="a" x=".1" y="1" class="b" width=".2" height="2"><title>t</title></rect >)",
        R"(<path id="a" d="M0.1 1L0.3 1L0.3 3L0.1 3Z" class="b"><title>t</title></path >)"},
       {R"(<rect width="2" height="2" rx="0" ry="1"/>)", R"(<path d="M0 0L2 0L2 2L0 2Z"/>)"},
       {R"(<rect width="2em" height="50%" font-size="12pt"/>)",
        R"(<path d="M0 0L32 0L32 200L0 200Z" font-size="12pt"/>)"},
       {R"(<s:line xmlns:s="http://www.w3.org/2000/svg" x2="3"></s:line>)",
        R"(<s:path xmlns:s="http://www.w3.org/2000/svg" d="M0 0L3 0"></s:path>)"},
       {R"(<polyline points="1,2 3-4"/><polygon points=" 1 2 3 4 5 6 "/>)",
        R"(<path d="M1 2L3 -4"/><path d="M1 2L3 4L5 6Z"/>)"},
       {R"(<circle/><rect width="5"/><ellipse rx="0" ry="5"/><polygon/>)",
        R"(<path d=""/><path d=""/><path d=""/><path d=""/>)"},
       {R"x(<g marker-mid="url(#m)"><rect width="1" height="1"/><line x2="1"/></g>)x",
        R"x(<g marker-mid="url(#m)"><path d="M0 0L1 0L1 1L0 1Z" marker-mid="none"/><path d="M0 0L1 0"/></g>)x"},
       {R"x(<style>*{marker-mid:url(#m)!important} line,path{fill:red}</style><circle/><line/>)x",
        R"x(<style>*{marker-mid:url(#m)!important} line,path{fill:red}</style><circle/><path d="M0 0L0 0"/>)x"},
       {R"x(<style>*{marker-mid:url(#m)!important}</style><circle style="fill:red"/>)x",
        R"x(<style>*{marker-mid:url(#m)!important}</style><path d="" style="fill:red;marker-mid:none!important"/>)x"}});
}

TEST(Shapes, RadiiAndUnits) {
  const std::string rect = R"(<rect width="40" height="10" rx="8"/>)";
  EXPECT_LT(distance_from(rect, "M8 0H32A8 5 0 0 1 32 10H8A8 5 0 0 1 8 0"), 0.002);
  EXPECT_TRUE(rewrite_body(rect, normalizing()).text.starts_with(R"(<path d="M8 0L32 0C)"));
  EXPECT_LT(distance_from(R"(<ellipse rx="auto" ry="4"/>)", "M4 0a4 4 0 0 1 -8 0a4 4 0 0 1 8 0"),
            0.001);
  EXPECT_LT(distance_from(R"(<circle r="1" style="r:4px"/>)", "M4 0a4 4 0 0 1 -8 0a4 4 0 0 1 8 0"),
            0.001);
  EXPECT_LT(distance_from(R"(<circle cx="50%" cy="1in" r="10%"/>)",
                          "M185.355 96a1 1 0 0 1 -70.71 0a1 1 0 0 1 70.71 0"),
            0.009);
}

TEST(Shapes, AreLeftWhereThePictureCouldChange) {
  expect_left(
      {{"<style>ellipse{fill:teal}path{fill:red}</style><ellipse rx='2' ry='1'/>", "CSS rules"},
       {"<style>[r]{fill:teal}</style><circle r='2'/>", "CSS rules"},
       {"<circle r='2'><animate attributeName='r' to='3'/></circle>", "r is animated"},
       {"<rect id='a'/><set href='#a' attributeName='x' to='3'/>", "x is animated"},
       {"<style>.a:hover{r:5px}</style><circle class='a' r='2'/>", "cannot be judged"},
       {"<circle style='r:calc(1px + 2vw)'/>", "not resolved"},
       {"<circle r='2ex'/>", "font"},
       {"<circle r='-2'/>", "negative"},
       {"<polygon points='1 2 3'/>", "cannot read the points"}});
}

TEST(Transforms, MirrorsAndSkews) {
  const std::string half = R"( d="M0 0A5 5 0 0 1 10 0"/>)";
  EXPECT_TRUE(contains(rewrite_body("<path transform='scale(-1 1)'" + half, normalizing()).text,
                       " -5 -5C"));
  EXPECT_TRUE(
      contains(rewrite_body("<path transform='skewX(45)'" + half, normalizing()).text, " 0 -5C"));
}

TEST(Transforms, AreAppliedAndRemoved) {
  expect_results(
      {{R"x(<g id="g" transform="translate(.1)"><a transform="scale(2)"><path d="m.1 0h1"/></a></g>)x",
        R"(<g id="g"><a><path d="M0.3 0L2.3 0"/></a></g>)"},
       {R"x(<path d="M0 0h1" transform="scale(3)" stroke="red" stroke-dasharray="2 1"/>)x",
        R"(<path d="M0 0L3 0" stroke="red" stroke-dasharray="6 3" stroke-width="3"/>)"},
       {R"x(<g style="stroke:red"><path d="M0 0h1" transform="scale(3)" style="stroke-width:2px;opacity:1"/></g>)x",
        R"(<g style="stroke:red"><path d="M0 0L3 0" style="stroke-width:6px;opacity:1"/></g>)"},
       {R"x(<path d="M0 0h1" transform="scale(3)" style="stroke:red;stroke-width:2"/><path d="M0 0h1" transform="scale(4)" style="stroke:red;stroke-width:2"/>)x",
        R"(<path d="M0 0L3 0" style="stroke:red;stroke-width:6"/><path d="M0 0L4 0" style="stroke:red;stroke-width:8"/>)"},
       {R"x(<style>.a{stroke:red;stroke-width:2}</style><path class="a" d="M0 0h1" transform="scale(3)"/>)x",
        R"(<style>.a{stroke:red;stroke-width:2}</style><path class="a" d="M0 0L3 0" style="stroke-width:6"/>)"},
       {R"x(<path d="M0 0h1" transform="scale(3 1)" stroke="red" stroke-dasharray="2 1" vector-effect="non-scaling-stroke"/>)x",
        R"(<path d="M0 0L3 0" stroke="red" stroke-dasharray="2 1" vector-effect="non-scaling-stroke"/>)"},
       {R"x(<g transform="translate(1 2)"><text>a</text><image transform="scale(2)"/><defs><path d="M0 0"/></defs></g>)x",
        R"x(<g><text transform="translate(1 2)">a</text><image transform="matrix(2 0 0 2 1 2)"/><defs><path d="M0 0"/></defs></g>)x"}});
}

TEST(Transforms, AloneKeepAShapeThatCanStayOne) {
  RewritePlan options;
  options.transforms = true;
  expect_results({{R"x(<circle r="2" transform="translate(1) scale(2)"/><rect/>)x",
                   R"(<circle r="4" cx="1" cy="0"/><rect/>)"},
                  {R"x(<polygon points="1 0 0 2" transform="rotate(90)"/>)x",
                   R"(<polygon points="0,1 -2,0"/>)"},
                  {R"x(<rect width="1" height="2" transform="rotate(90)"/>)x",
                   R"(<path d="M0 0L0 1L-2 1L-2 0Z"/>)"},
                  {R"x(<path d="m1 1h1" transform="scale(2)"/>)x", R"(<path d="m2 2l2 0"/>)"}},
                 options);
}

TEST(Transforms, PaintAndClipsMoveOnACopyIfShared) {
  const std::string gradient = R"(<linearGradient id="g" gradientUnits="userSpaceOnUse")";
  const std::string painted = R"x(<path fill="url(#g)" d="M0 0"/>)x";
  const std::string moved = R"x(<path fill="url(#g)" d="M0 0" transform="translate(5)"/>)x";
  expect_results(
      {{gradient + "/>" + moved,
        gradient + R"x( gradientTransform="translate(5 0)"/><path fill="url(#g)" d="M5 0"/>)x"},
       {gradient + "/>" + moved + painted,
        R"x(<linearGradient id="g-1" gradientUnits="userSpaceOnUse" xlink:href="#g" gradientTransform="translate(5 0)"/>)x" +
            gradient + R"x(/><path fill="url(#g-1)" d="M5 0"/>)x" + painted},
       {R"x(<clipPath id="c"><path id="k" d="M1 1"/></clipPath><g clip-path="url(#c)" transform="scale(2)"/><g clip-path="url(#c)"/>)x",
        R"x(<clipPath id="c-1"><path d="M2 2"/></clipPath><clipPath id="c"><path id="k" d="M1 1"/></clipPath>)x"
        R"x(<g clip-path="url(#c-1)"/><g clip-path="url(#c)"/>)x"}});
}

TEST(Transforms, AreLeftWhereThePictureCouldChange) {
  const std::string scaled = R"x(d="M0 0L1 1" transform="scale(2)")x";
  expect_left(
      {{R"x(<path d="M0 0L1 1" stroke="red" transform="scale(2 1)"/>)x", "unevenly"},
       {"<filter id='f'/><path filter='url(#f)' " + scaled + "/>", "filter"},
       {"<mask id='m'/><g mask='url(#m)' transform='rotate(9)'/>", "mask"},
       {"<marker id='m' markerUnits='userSpaceOnUse'/><path marker-end='url(#m)' " + scaled + "/>",
        "markers"},
       {"<path fill='url(other.svg#g)' " + scaled + "/>", "cannot move"},
       {"<path id='p' " + scaled + "/><use href='#p' stroke='red' stroke-width='3'/>",
        "differs between the places"},
       {"<path id='p' " + scaled + "/><text><textPath href='#p'/></text>", "textPath"},
       {"<g transform='scale(2)'><path id='p' d='M0 0'/></g><use href='#p'/>", "used elsewhere"},
       {"<g transform='scale(2)'><svg/></g>", "takes no transform"},
       {"<g transform='scale(2)'><g><animateTransform attributeName='transform'/></g></g>",
        "animated"},
       {"<path " + scaled + "><set attributeName='d' to='M0 0'/></path>", "animated"},
       {"<path style='transform-box:fill-box' " + scaled + "/>", "transform-box"},
       {"<style>path:hover{stroke:red;stroke-width:3}</style><path " + scaled + "/>",
        "cannot be judged"},
       {"<path d='M0 0' transform='scale(0)'/>", "flattens"},
       {"<path d='M0 0' transform='scale(2'/>", "cannot read"}});
}

} // namespace
} // namespace svgnorm::test
