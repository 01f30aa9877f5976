#include "helpers/flattening.hpp"

namespace svgnorm::test {
namespace {

const std::string plate = "<path d='M10 10H90V90H10Z'/>";
const std::string plate_alone = R"(<path d="M10 10L90 10L90 90L10 90Z"/>)";
const std::string plate_with_hole =
    R"(<path d="M10 10L90 10L90 90L10 90ZM60 60L60 40L40 40L40 60Z"/>)";
const std::string middle = "d='M40 40H60V60H40Z'";

std::string root_of(const std::string& attributes, const std::string& body,
                    const FlattenPlan& options = flattening("")) {
  const std::string text = flatten_svg("<svg " + attributes + ">" + body + "</svg>", options).text;
  return text.substr(40, text.find('>') - 40);
}

TEST(Renderers, GetEveryColourInSrgb) {
  const Flat orange = flatten_body("<path " + middle + " fill='color(display-p3 1 .5572 .3153)'/>");
  EXPECT_TRUE(contains(orange.body, R"(fill="#ff8)")) << orange.body;
  EXPECT_EQ(orange.notes + orange.warnings, "");
  const Flat text = flatten_body("<text fill='hwb(120 0% 0% / .5)'>a</text>");
  EXPECT_TRUE(contains(text.body, "fill:rgba(0,255,0,0.5)")) << text.body;
}

TEST(Renderers, GetASquashedGradientAtItsTrueCentreAndSize) {
  const Flat flat =
      flatten_body("<radialGradient id='g' gradientUnits='userSpaceOnUse' cx='0' cy='0' r='1' "
                   "gradientTransform='translate(30 40) rotate(90) scale(5 20)'><stop/><stop "
                   "offset='1' stop-color='red'/></radialGradient>"
                   "<path " +
                   middle + " fill='url(#g)'/>");
  EXPECT_TRUE(contains(
      flat.body,
      R"x(cx="30" cy="40" r="20" fx="30" fy="40" gradientTransform="matrix(1 0 0 0.25 0 30)")x"))
      << flat.body;
}

TEST(Renderers, GetTheFallbackOfAForeignObject) {
  const Flat flat =
      flatten_body("<switch><foreignObject width='9' height='9'/><text>a</text></switch>");
  EXPECT_EQ(flat.body, R"(<switch><foreignObject width="9" height="9"/><text>a</text></switch>)");
}

TEST(Renderers, GetAnOpaqueGradientMaskApplied) {
  expect_flat(
      {{"<linearGradient id='g'><stop/><stop stop-color='red'/></linearGradient><mask id='m' "
        "mask-type='alpha'><path fill='url(#g)' d='M20 20H50V50Z'/></mask><g mask='url(#m)'>" +
            plate + "</g>",
        R"(<path d="M20 20L50 20L50 50Z"/>)"}});
}

TEST(Renderers, GetLabelsAsTheyWere) {
  const Flat flat =
      flatten_svg("<svg viewBox='0 0 9 9' "
                  "aria-label='a&#9;b\r\nc&#10;'><title>d&#13;\r\ne\x01\xFF</title></svg>");
  EXPECT_TRUE(contains(flat.text, R"(aria-label="a&#9;b c&#10;")")) << flat.text;
  EXPECT_TRUE(contains(flat.text, "<title>d&#13;\ne\uFFFD\uFFFD</title>")) << flat.text;
}

TEST(Renderers, AreToldOnlyOfAPropertyThatMayPaint) {
  const Flat flat =
      flatten_body("<path id='p' " + middle +
                   " sheen='1' style='glow:2;cursor:move;outline:solid;mask-size:auto'/>");
  EXPECT_EQ(flat.notes, "");
  EXPECT_EQ(flat.warnings, "<path id=\"p\"> has the property \"outline\", which is not worked out, "
                           "so the picture may change\n");
}

TEST(SecondRun, FindsNothingWithoutArea) {
  expect_flat(
      {{"<path d='M1 1L5 5L1 1Z'/><g id='a'><path d='M9 9l.001 .5l-.002 -.2z'/></g>" + plate,
        plate_alone}});
}

TEST(SecondRun, FindsNoGapThatRoundingClosed) {
  expect_flat({{"<path d='M10 10H50V20H10Z'/><path d='M10 20.004H50V30H10Z'/>",
                R"(<path d="M10 10L50 10L50 20L10 20ZM10 20.004L50 20.004L50 30L10 30Z"/>)"},
               {"<path d='M10 10L50 10L50 20L10 20ZM10 20L50 20L50 30L10 30Z'/>",
                R"(<path d="M10 10L50 10L50 30L10 30Z"/>)"}},
              flattening("--merge"));
}

TEST(ThePage, HoldsAllOfADrawingWithNoSize) {
  EXPECT_EQ(root_of("", "<circle r='20'/>"), R"(viewBox="0 0 40 40")");
}

TEST(ThePage, FitsInsideEachSizeThatIsGiven) {
  FlattenPlan options = flattening("");
  options.page.height = 1000;
  EXPECT_EQ(root_of("viewBox='0 0 8 4'", "", options),
            R"(width="2000" height="1000" viewBox="0 0 2000 1000")");
  options.page.width = 500;
  EXPECT_EQ(root_of("viewBox='0 0 8 4'", "", options),
            R"(width="500" height="250" viewBox="0 0 500 250")");
}

TEST(ThePage, GrowsWithoutCropping) {
  FlattenPlan options = flattening("");
  options.page.crops = false;
  EXPECT_EQ(root_of("width='2in' height='1in' viewBox='0 0 8 4'",
                    "<path d='M-2 2H9' stroke='red' stroke-linecap='square' stroke-width='2'/>",
                    options),
            R"(width="3.25in" height="1in" viewBox="0 0 13 4")");
}

TEST(Glyphs, HaveHolesWhereWhiteShows) {
  expect_flat(
      {{plate + "<path " + middle + " fill='oklab(1 0 0)'/>", plate_with_hole},
       {plate + "<path " + middle + " fill='#fff' style='mix-blend-mode:multiply'/>", plate_alone}},
      flattening("--merge"));
}

TEST(Glyphs, UnderstandIllustratorsOpacityMasks) {
  const auto masked = [](const std::string& steps, const std::string& content) {
    return "<filter id='f' filterUnits='userSpaceOnUse'>" + steps +
           "</filter><mask id='m'><g filter='url(#f)'>" + content +
           "</g></mask><g mask='url(#m)'>" + plate + "</g>";
  };
  const std::string invert =
      "<feColorMatrix values='-1 0 0 0 1 0 -1 0 0 1 0 0 -1 0 1 0 0 0 1 0' result='a'/>";
  const std::string ground = "<feFlood flood-color='#fff' result='b'/><feBlend in2='b' in=";
  for (const std::string& body :
       {masked(ground + "'SourceGraphic'/>", "<path " + middle + "/>"),
        masked(invert + ground + "'a'/>", "<path fill='#fff' " + middle + "/>")}) {
    expect_flat({{body, plate_with_hole}}, flattening("--merge"));
  }
}

TEST(Glyphs, WeighAGradientByItsStretches) {
  const Flat glare =
      flatten_body("<linearGradient id='g'><stop stop-color='#fff'/><stop offset='.1' "
                   "stop-color='#fff' stop-opacity='0'/></linearGradient>" +
                       plate + "<path " + middle + " fill='url(#g)'/>",
                   flattening("--merge"));
  EXPECT_EQ(glare.body, plate_alone);
  EXPECT_TRUE(contains(glare.warnings, "less than half opaque"));
}

TEST(Glyphs, WarnOfWhatTheyLose) {
  const std::string slash = "<path d='M10 10L90 90' stroke='#000' ";
  EXPECT_TRUE(contains(
      flatten_body(slash + "/><path d='M70 20h9v9z' fill='#fff'/>", flattening("--merge")).warnings,
      "<path> is white and lies on no ink"));
  EXPECT_EQ(
      flatten_body("<path d='M0 0h99v99H0z' fill='#fff'/>" + slash + "/>", flattening("--merge"))
          .warnings,
      "");
  EXPECT_TRUE(contains(
      flatten_body(slash + "vector-effect='non-scaling-stroke'/>", flattening("--merge")).warnings,
      "non-scaling"));
}

} // namespace
} // namespace svgnorm::test
