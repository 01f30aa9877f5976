#include "svgnorm/convert.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

std::string codes_for_filter(const std::string& value, const std::string& steps = "") {
  std::string codes;
  const std::string drawing =
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'><filter id='f'>" + steps +
      "</filter><rect width='5' height='5' filter='" + value + "'/></svg>";
  for (const Diagnostic& warning : convert(drawing, {"--plain"}).warnings) {
    codes += warning.code;
  }
  return codes;
}

const std::string blurred_alpha =
    "<feGaussianBlur in='SourceAlpha' stdDeviation='1'/><feOffset dx='1' result='s'/>";

TEST(Shadows, AreKnownAsEditorsWriteThem) {
  const std::string source_on_top = "<feComposite in='SourceGraphic'/>";
  EXPECT_EQ(codes_for_filter("drop-shadow(1px 1px 2px rgb(0 0 0 / 20%)) drop-shadow(0 0 1px)"),
            "shadow");
  for (const std::string& steps : std::vector<std::string>{
           "<feDropShadow dx='1'/>",
           blurred_alpha + "<feMerge><feMergeNode/><feMergeNode in='SourceGraphic'/></feMerge>",
           blurred_alpha + "<feBlend in='SourceGraphic' in2='s'/>",
           "<feFlood/><feComposite in2='SourceGraphic' operator='in'/><feGaussianBlur "
           "stdDeviation='1'/>" +
               source_on_top,
           "<feOffset/><feGaussianBlur stdDeviation='1' result='b'/><feFlood/><feComposite in2='b' "
           "operator='in'/>" +
               source_on_top,
           "<feFlood flood-opacity='0' result='clear'/>" + blurred_alpha +
               "<feBlend in2='clear'/><feBlend in='SourceGraphic'/>"}) {
    EXPECT_EQ(codes_for_filter("url(#f)", steps), "shadow") << steps;
  }
}

TEST(Shadows, WithNoBlurArePaths) {
  EXPECT_EQ(codes_for_filter("drop-shadow(1px 1px) invert(1)"), "");
  for (const char* const steps :
       {"<feDropShadow stdDeviation='0'/>", "<feOffset dx='4'/><feComposite in='SourceGraphic'/>",
        "<feTurbulence/><feOffset in='SourceGraphic'/>"}) {
    EXPECT_EQ(codes_for_filter("url(#f)", steps), "") << steps;
  }
}

TEST(Shadows, ALayerThatNeverShowsItsSourceIsOne) {
  EXPECT_EQ(codes_for_filter("url(#f)", blurred_alpha), "shadow");
}

TEST(Shadows, AnythingMoreIsALostFilter) {
  EXPECT_EQ(codes_for_filter("blur(1px)"), "filter");
  EXPECT_EQ(codes_for_filter("drop-shadow(1px 1px 1px) blur(1px)"), "filter");
  for (const std::string& steps : std::vector<std::string>{
           "<feGaussianBlur stdDeviation='1'/>",
           "<feGaussianBlur stdDeviation='1'/><feDropShadow/>",
           blurred_alpha + "<feBlend in='s' in2='SourceGraphic'/>", // an inner shadow
           blurred_alpha + "<feBlend in='SourceGraphic' in2='s' mode='difference'/>",
           blurred_alpha + "<feColorMatrix values='0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 "
                           "1'/><feBlend in='SourceGraphic'/>"}) {
    EXPECT_EQ(codes_for_filter("url(#f)", steps), "filter") << steps;
  }
}

} // namespace
} // namespace svgnorm::test
