#include "helpers/namespaces.hpp"
#include "scene/model/paint.hpp"
#include "support/format.hpp"
#include "svg/css/value.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

std::optional<Color> color_in(std::string_view css, const ColorContext& context = {}) {
  return color_of(TokenList(css).tokens()[0], context);
}

std::string painted(std::string_view css, const ColorContext& context = {}) {
  const std::optional<Color> color = color_in(css, context);
  if (!color || !color->is_known) {
    return color ? "unknown" : "invalid";
  }
  const double alpha = std::round(color->alpha * 1000) / 1000;
  return color_text({Paint::Kind::color, {color->rgb}}) +
         (alpha == 1 ? "" : formatted(" {}", alpha));
}

// The colours expected are within 1 of 255 of those that Chromium 156 paints.
void expect_painted(const std::vector<std::array<const char*, 2>>& rows) {
  for (const auto& [css, expected] : rows) {
    EXPECT_EQ(painted(css), expected) << css;
  }
}

TEST(Color, Literals) {
  expect_painted({
      {"RebeccaPurple", "#639"},
      {"#1234", "#123 0.267"},
      {"transparent", "#000 0"},
      {"rgb(300,0,127.6)", "#ff0080"},
      {"rgb(100% 0 0 / 50%)", "#f00 0.5"},
      {"rgb(none 50% 20 / none)", "#008014 0"},
      {"hsl(120,100%,25%)", "#008000"},
      {"hsla(.5turn 100 50/.2)", "#0ff 0.2"},
      {"hsl(30 300 30)", "#ff4d00"},
      {"hsl(30, 300%, 30%)", "#994d00"},
      {"hsl(calc(30px / 1px), 130%, 30%)", "#b04d00"},
      {"hsl(30 300 130)", "#6ff"},
      {"hsl(none 100 50)", "#f00"},
      {"hwb(30 -33% 31%)", "#b05800"},
      {"hwb(30 133 31)", "#cfcfcf"},
  });
}

TEST(Color, OtherSpaces) {
  expect_painted({
      {"lab(50 40 -30)", "#a55bab"},
      {"lab(150 200 -200)", "#f0f"},
      {"lch(50% 50% 400)", "#d34128"},
      {"oklab(60% -25% 0.1)", "#599233"},
      {"oklch(.5 .1 20)", "#944a4b"},
      {"oklch(0.7 0.4 150)", "#00d600"},
      {"oklch(0.5 -0.3 30)", "#636363"},
      {"color(srgb 2 -1 0.5)", "#ff0080"},
      {"color(srgb-linear .5 .2 .1)", "#bc7c59"},
      {"color(display-p3 1.0000 0.5572 0.3153)", "#ff863e"},
      {"color(display-p3-linear .5 .2 .1)", "#c67852"},
      {"color(a98-rgb .5 .3 .2)", "#8f4b2e"},
      {"color(prophoto-rgb .5 .4 .3)", "#ab735a"},
      {"color(rec2020 .5 .4 .3)", "#9a7057"},
      {"color(xyz .3 .2 .1)", "#ce5451"},
      {"color(xyz-d50 .3 .2 .1)", "#c65660"},
  });
}

TEST(Color, Mixes) {
  expect_painted({
      {"color-mix(red, blue)", "#8c53a2"},
      {"color-mix(in srgb, red 20%, 20% blue)", "#800080 0.4"},
      {"color-mix(in srgb, calc(120%) red, blue)", "#f00"},
      {"color-mix(in srgb, red 0%, blue 0%)", "#800080 0"},
      {"color-mix(in srgb, #f003, blue)", "#2b00d5 0.6"},
      {"color-mix(in srgb, rgb(0 0 255 / none), #f003)", "#800080 0.2"},
      {"color-mix(in hsl longer hue, red, red)", "#0ff"},
      {"color-mix(in hsl increasing hue, red, blue)", "#0f0"},
      {"color-mix(in hwb decreasing hue, red, lime)", "#00f"},
      {"color-mix(in oklch, blue, white)", "#73a3ff"},
      {"color-mix(in lch, blue, lch(50 0 100))", "#b6143d"},
      {"color-mix(in hwb, blue, gray)", "#4040c0"},
      {"color-mix(in xyz, rgb(none 0 0), red)", "#ff001c"},
      {"color-mix(in lab, lch(50 none none), red)", "#f80000"},
      {"color-mix(in lch, hwb(none 10 10), blue)", "#5c36ff"},
  });
}

TEST(Color, RelativeColors) {
  expect_painted({
      {"rgb(from #f003 b r calc(r / 5))", "#0f3 0.2"},
      {"hsl(from red calc(h * 1deg + 30deg) s l)", "#ff8000"},
      {"hsl(from red h -30 30)", "#366363"},
      {"oklch(from white l .1 h)", "#ffe5df"},
      {"lch(from teal l c calc(h + 180) / calc(alpha / 2))", "#a45d64 0.5"},
      {"color(from color(display-p3 0 1 0) xyz calc(x * 2) y z)", "#d1e500"},
      {"alpha(from red / calc(alpha / 2))", "#f00 0.5"},
      {"contrast-color(#757575)", "#fff"},
      {"contrast-color(#767676)", "#000"},
  });
}

TEST(Color, MathsFunctions) {
  expect_painted({
      {"rgb(calc(infinity) calc(NaN) calc(-infinity))", "#f00"},
      {"rgb(round(up, 100.2) round(15, 10) mod(-1, 100))", "#651463"},
      {"rgb(calc(100 * sign(5%)) abs(-10%) hypot(3%, 4%))", "#641a0d"},
      {"rgb(pow(2, 7) calc(10 * log(8, 2)) calc(1in / 1px))", "#801e60"},
      {"rgb(clamp(none, 100, 50) calc(100 * sin(30deg)) calc(100 * progress(1, 0, 4)))", "#323219"},
      {"hsl(atan2(1px, 1px) 100 50)", "#ffbf00"},
      {"hsl(acos(-1) 100 50)", "#0ff"},
  });
}

TEST(Color, WhatChromiumDrops) {
  expect_painted({
      {"reddish", "invalid"},
      {"#12345", "invalid"},
      {"rgb(1%,2,3)", "invalid"},
      {"rgb(1,2)", "invalid"},
      {"rgb(none, 1, 2)", "invalid"},
      {"rgb(pi 0 0)", "invalid"},
      {"rgb(calc(1px) 0 0)", "invalid"},
      {"rgb(calc(1+ 2) 0 0)", "invalid"},
      {"rgb(from red r, g, b)", "invalid"},
      {"rgb(from red calc(r + 10%) g b)", "invalid"},
      {"hsl(30, 30, 30)", "invalid"},
      {"hwb(30,10%,10%)", "invalid"},
      {"oklch(0.5 0.1 30%)", "invalid"},
      {"color(foo 1 0 0)", "invalid"},
      {"color(lab 1 0 0)", "invalid"},
      {"color(from red xyz r g b)", "invalid"},
      {"device-cmyk(0 1 1 0)", "invalid"},
      {"color-mix(in srgb, red, blue, green)", "invalid"},
      {"color-mix(in srgb, 120% red, blue)", "invalid"},
      {"color-mix(in srgb longer hue, red, blue)", "invalid"},
      {"light-dark(red)", "invalid"},
      {"light-dark(red, foo)", "invalid"},
      {"alpha(from red / r)", "invalid"},
  });
}

TEST(Color, TheContextGivesTheCurrentColorAndTheScheme) {
  const ColorContext dark_blue{Color{0x0000FF}, true};
  const char* const tint = "color-mix(in srgb, currentColor, white)";
  EXPECT_EQ(painted(tint), "unknown");
  EXPECT_EQ(painted(tint, dark_blue), "#8080ff");
  EXPECT_EQ(painted(tint, {Color{0, 1, false}}), "unknown");
  EXPECT_EQ(painted("currentColor", dark_blue), "invalid");
  EXPECT_EQ(painted("rgb(from currentColor r g)"), "invalid");
  EXPECT_EQ(painted("light-dark(red, currentColor)"), "#f00");
  EXPECT_EQ(painted("light-dark(red, currentColor)", dark_blue), "#00f");
  EXPECT_EQ(painted("Canvas"), "#fff");
  EXPECT_EQ(painted("Canvas", dark_blue), "#121212");
  EXPECT_EQ(color_in(tint), (Color{.is_known = false, .needs_context = true}));
  EXPECT_EQ(color_in("light-dark(#000, red)"), Color{.needs_context = true});
  EXPECT_EQ(color_in("contrast-color(Canvas)"), Color{.needs_context = true});
  EXPECT_EQ(color_in("lab(0 0 0)"), Color{});
}

TEST(Color, APlainHslIsClampedInAnAttribute) {
  EXPECT_EQ(painted("hsl(30 300% 30%)"), "#ff4d00");
  EXPECT_EQ(painted("hsl(30 300% 30%)", {.is_attribute = true}), "#994d00");
  EXPECT_EQ(painted("hsl(30 300 30)", {.is_attribute = true}), "#ff4d00");
}

TEST(Color, WhatIsNotEvaluatedIsUnknown) {
  expect_painted({{"lab(env(x))", "unknown"},
                  {"rgb(sibling-index() 0 0)", "unknown"},
                  {"rgb(calc(1em / 1px) 0 0)", "unknown"}});
  for (const auto& [opening, innermost] :
       {std::pair("contrast-color(", "red"), std::pair("calc(", "1"), std::pair("(", "1")}) {
    std::string deep = "color-mix(red,";
    for (int i = 0; i < 100'000; ++i) {
      deep += opening;
    }
    EXPECT_EQ(painted(deep + innermost), "unknown");
  }
}

TEST(Color, TheCascadeGoesByFormAlone) {
  const auto kind_of = [](const char* css) {
    const std::optional<Value> value =
        parse_value(Property::fill, TokenList(css).tokens(), ValueSource::sheet);
    return value ? std::optional(value->kind) : std::nullopt;
  };
  for (const char* const css : {"oklch(.5 .1 20)", "color(foo 1 0 0)", "rgb(none, 1, 2)",
                                "rgb(from red r g b)", "rgb(calc(1 + 2) 0 0)", "Canvas"}) {
    EXPECT_EQ(kind_of(css), Value::Kind::color) << css;
  }
  for (const char* const css : {"alpha(from red / 1)", "rgb(sqrt(4) 0 0)", "device-cmyk(0 1 1 0)",
                                "hsl(calc(1), 2%, 3%)", "lab(1 2 3) red"}) {
    EXPECT_EQ(kind_of(css), Value::Kind::unknown) << css;
  }
  for (const char* const css : {"rgb(1, 2)", "rgb(1%, 2, 3)", "-webkit-link"}) {
    EXPECT_EQ(kind_of(css), std::nullopt) << css;
  }
}

} // namespace
} // namespace svgnorm::test
