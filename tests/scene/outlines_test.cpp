#include "helpers/flattening.hpp"
#include "helpers/ink_oracle.hpp"
#include "helpers/oracle.hpp"

namespace svgnorm::test {
namespace {

const FlattenPlan outlining = flattening("--strokes outline");
const FlattenPlan centering = flattening("--strokes center");

// Of the one path that the body becomes.
std::string data_of(const std::string& body, const FlattenPlan& options) {
  const Flat flat = flatten_body(body, options);
  EXPECT_EQ(count_of(flat.body, "<path"), 1) << flat.body;
  return attribute_in(flat.body, "d");
}

void expect_shape(const std::string& data, const std::string& expected) {
  EXPECT_LE(oracle::distance(oracle::read(data), oracle::read(expected)), 0.02) << data;
}

int winding_at(const std::string& data, double x, double y) {
  return ink_oracle::Fill(ink_oracle::read_plain_data(data)).winding_at({x, y});
}

std::string ellipse(int rx, int ry) {
  const std::string half = "a" + std::to_string(rx) + " " + std::to_string(ry) + " 0 0 1 ";
  return "M50 50m" + std::to_string(rx) + " 0" + half + std::to_string(-2 * rx) + " 0" + half +
         std::to_string(2 * rx) + " 0z";
}

TEST(Outlines, OfCirclesAreCircles) {
  const std::string circle = "<circle cx='50' cy='50' fill='none' stroke='#000' ";
  const std::string ring = data_of(circle + "r='10' stroke-width='2'/>", outlining);
  expect_shape(ring, ellipse(11, 11) + ellipse(9, 9));
  EXPECT_EQ(count_of(ring, "C"), 8);
  EXPECT_EQ(winding_at(ring, 50, 50), 0);

  const std::string disc = data_of(circle + "r='4' stroke-width='18'/>", outlining);
  expect_shape(disc, ellipse(13, 13));
  EXPECT_EQ(winding_at(disc, 50, 50), 1);
}

TEST(Outlines, AnUnevenStroke) {
  const std::string body = "<circle cx='25' cy='50' r='10' fill='none' stroke='#000' "
                           "stroke-width='4' transform='scale(2 1)'/>";
  expect_shape(data_of(body, {}), ellipse(24, 12) + ellipse(16, 8));
  expect_shape(data_of(body, centering), ellipse(20, 10));
  EXPECT_EQ(attribute_in(flatten_body(body, centering).body, "stroke-width"), "5.66");
}

TEST(Outlines, CapsJoinsAndDots) {
  const std::string pen = " fill='none' stroke='#000' stroke-width='2'";
  expect_shape(data_of("<path d='M5 5h5v5'" + pen + "/>", outlining), "M5 4H11V10H9V6H5Z");
  expect_shape(data_of("<path d='M5 5h5v5' stroke-miterlimit='1.4'" + pen + "/>", outlining),
               "M5 4H10L11 5V10H9V6H5Z");
  expect_shape(data_of("<path d='M5 5z' stroke-linecap='square'" + pen + "/>", outlining),
               "M4 4H6V6H4Z");
  expect_shape(data_of("<path d='M50 50h0' stroke-linecap='round'" + pen + "/>", outlining),
               ellipse(1, 1));
  expect_shape(
      data_of("<path d='M0 5h40' pathLength='4' stroke-dasharray='1 9' stroke-dashoffset='-2'" +
                  pen + "/>",
              outlining),
      "M20 4H30V6H20Z");
  expect_shape(data_of("<path d='M1 1h4' vector-effect='non-scaling-stroke' transform='scale(5)'" +
                           pen + "/>",
                       outlining),
               "M5 4H25V6H5Z");
  EXPECT_TRUE(contains(
      flatten_body("<path d='M5 5h9' stroke='#000' stroke-width='.001'/>", outlining).warnings,
      "thinner than the tolerance"));
}

TEST(Outlines, FollowBrowsersWhereTheSpecIsFragile) {
  const std::string pen = " fill='none' stroke='#000' stroke-width='2'";
  expect_shape(data_of("<path d='M10 5C10 5.0001 50 5 50 5'" + pen + "/>", outlining),
               "M10 4H50V6H10Z");
  EXPECT_EQ(
      winding_at(data_of("<path d='M5 5h9v9h-9z' stroke-dasharray='9 0'" + pen + "/>", outlining),
                 4.5, 4.5),
      0);
}

TEST(Centerlines, DashesAndClipsCutThem) {
  EXPECT_EQ(
      flatten_body("<path d='M10 50h80' stroke='#000' stroke-dasharray='20 10'/>", centering).body,
      R"(<path d="M10 50L30 50M40 50L60 50M70 50L90 50" fill="none" stroke="#000"/>)");
  const std::string clip =
      "<clipPath id='c'><rect x='30' y='30' width='40' height='40'/></clipPath>";
  EXPECT_EQ(
      data_of(clip + "<path d='M0 40h100M0 60h100' stroke='#000' clip-path='url(#c)'/>", centering),
      "M30 40L70 40M30 60L70 60");
  EXPECT_EQ(
      data_of(clip + "<path d='M30 30h40v40z' fill='none' stroke='#000' clip-path='url(#c)'/>",
              centering),
      "M30 30L70 30L70 70Z");
}

TEST(Clips, CutOnlyWhatCrossesThem) {
  const std::string line = "<path d='M40 50h20' stroke='#000'/>";
  const std::string kept = R"(<path d="M40 50L60 50" fill="none" stroke="#000"/>)";
  expect_flat(
      {{"<clipPath id='c'><rect width='100' height='100'/></clipPath><g clip-path='url(#c)'>" +
            line + "<circle cx='200' r='5'/></g>",
        kept},
       {"<clipPath id='c'><circle cx='50' cy='50' r='11'/></clipPath><g clip-path='url(#c)'>" +
            line + "<circle r='5'/></g>",
        kept}});
  expect_shape(data_of("<svg x='50' width='50'><circle cy='50' r='20'/></svg>", {}),
               "M50 30a20 20 0 0 1 0 40z");
  const std::string masked = data_of("<mask id='m'><rect width='100' height='100' "
                                     "fill='#fff'/><circle cx='50' cy='50' r='5'/></mask>"
                                     "<circle cx='50' cy='50' r='9' mask='url(#m)'/>",
                                     {});
  expect_shape(masked, ellipse(9, 9) + ellipse(5, 5));
}

TEST(Clips, ThePageCutsForFontsAndTools) {
  const std::string line = "<path d='M90 50h30' stroke='#000' stroke-width='2'/>";
  EXPECT_EQ(data_of(line, {}), "M90 50L120 50");
  EXPECT_EQ(data_of(line, centering), "M90 50L100 50");
  expect_shape(data_of(line, flattening("--merge")), "M90 49H100V51H90Z");
  EXPECT_EQ(data_of("<rect width='100' height='100' fill='none' stroke='#000'/>", centering),
            "M0 0L100 0L100 100L0 100Z");
}

TEST(FillRules, AnEvenOddStarIsEmptyUnderEither) {
  const std::string star =
      data_of("<path fill-rule='evenodd' d='M50 10L70 80L15 35H85L30 80z'/>", {});
  EXPECT_EQ(winding_at(star, 50, 50), 0);
  EXPECT_EQ(winding_at(star, 50, 20), 1);
  EXPECT_EQ(data_of("<path fill-rule='evenodd' d='M0 0h9v9zM20 0v9h9z'/>", {}),
            "M0 0L9 0L9 9ZM20 0L20 9L29 9Z");
}

TEST(Merge, SharedEdgesLeaveNoSeam) {
  const std::string squares =
      "<rect x='30' y='30' width='9' height='9'/><rect x='39' y='30' width='9' height='9'/>";
  EXPECT_EQ(data_of(squares, flattening("--merge")), "M30 30L48 30L48 39L30 39Z");
  for (int degrees = 1; degrees < 90; degrees += 7) {
    const std::string data =
        data_of("<g transform='rotate(" + std::to_string(degrees) + " 50 50)'>" + squares +
                    "<rect x='33' y='39' width='9' height='9'/></g>",
                flattening("--merge"));
    EXPECT_EQ(count_of(data, "L"), 7) << data;
  }
  const std::string twice = data_of("<circle cx='50' cy='50' r='30'/><circle cx='50' cy='50' "
                                    "r='30' transform='rotate(17 50 50)'/>",
                                    flattening("--merge"));
  expect_shape(twice, ellipse(30, 30));
  EXPECT_LE(count_of(twice, "C"), 5) << twice;
  const std::string plugged =
      data_of("<circle cx='50' cy='50' r='20' transform='rotate(9 50 50)'/><circle cx='50' cy='50' "
              "r='25' fill='none' stroke='#000' stroke-width='10'/>",
              flattening("--merge"));
  expect_shape(plugged, ellipse(30, 30));
}

TEST(Merge, ACurveThatNothingCutsComesOutAsItWentIn) {
  EXPECT_EQ(data_of("<path d='M10 50C10 20 40 10 60 30Q90 60 50 90z'/>", flattening("--merge")),
            "M10 50C10 20 40 10 60 30Q90 60 50 90Z");
}

TEST(Merge, PaintsInOrder) {
  const Flat icon =
      flatten_body("<g fill='none' stroke='currentColor' stroke-linecap='round'><path "
                   "stroke='none' d='M0 0h99v99z'/><path d='M9 9v.01'/></g>",
                   flattening("--merge"));
  EXPECT_EQ(attribute_in(icon.body, "fill") + icon.warnings, "currentColor");
  EXPECT_EQ(winding_at(attribute_in(icon.body, "d"), 9, 9), 1);

  const std::string knocked_out =
      data_of("<rect width='100' height='100' fill='#fff'/><circle cx='50' cy='50' r='40'/><path "
              "d='M30 50h40' stroke='#fff' stroke-width='9'/>",
              flattening("--merge"));
  EXPECT_EQ(winding_at(knocked_out, 50, 50), 0);
  EXPECT_EQ(winding_at(knocked_out, 50, 30), 1);
  EXPECT_EQ(winding_at(knocked_out, 2, 2), 0);
  expect_flat({{"<path fill='#fff' d='M0 0h9v9z'/>", R"(<path d="M0 0L9 0L9 9Z" fill="#fff"/>)"}},
              flattening("--merge"));

  const Flat mixed = flatten_body(
      "<path fill='red' d='M0 0h9v9z'/><path fill='blue' d='M20 "
      "0h9v9z'/><path opacity='.4' d='M40 0h9v9z'/><image width='9' height='9' href='a.png'/>",
      flattening("--merge"));
  EXPECT_EQ(mixed.body, R"(<path d="M0 0L9 0L9 9ZM20 0L29 0L29 9Z"/>)");
  EXPECT_EQ(count_of(mixed.warnings, "\n"), 2) << mixed.warnings;
}

} // namespace
} // namespace svgnorm::test
