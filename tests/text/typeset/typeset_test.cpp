#include "helpers/namespaces.hpp"
#include "helpers/shapes.hpp"
#include "text/typeset/typeset.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

namespace svgnorm::test {
namespace {

// At a size of 2,048 a user unit is a unit of the font, in which each digit is this wide.
constexpr double digit_width = 1303;

struct Typesetting : testing::Test {
  static std::string font_bytes() {
    std::stringstream bytes;
    bytes << std::ifstream("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf").rdbuf();
    return bytes.str();
  }

  TextOutlines set(const std::u32string& text) {
    span.end = text.size();
    span.size = 2048;
    span.style = std::make_shared<const TextStyle>(style);
    const auto hear = [this](const Message& remark) { heard += remark.text.text() + "\n"; };
    FontChooser fonts(*library, {}, {hear, hear, [](const std::string&) {}});
    return typeset({text, {span}, {{0, 0, text.size()}}}, fonts, [](std::size_t) {})
        .value_or(TextOutlines{});
  }

  Box ink_of(const std::u32string& text) { return bounds_of(set(text).runs.at(0).glyphs); }

  std::shared_ptr<const FontLibrary> library = library_of({font_bytes()});
  TextStyle style;
  TextSpan span;
  std::string heard;
};

TEST_F(Typesetting, GlyphsAdvanceByTheirWidthAndTheSpacing) {
  const double one = ink_of(U"1").high.x;
  EXPECT_NEAR(ink_of(U"111").high.x - one, 2 * digit_width, 0.5);
  span.letter_spacing = 100;
  EXPECT_NEAR(ink_of(U"111").high.x - one, 2 * digit_width + 200, 0.5);
}

TEST_F(Typesetting, TheAnchorMovesTheLine) {
  const double start = ink_of(U"11").low.x;
  style.anchor = TextAnchor::end;
  EXPECT_NEAR(start - ink_of(U"11").low.x, 2 * digit_width, 0.5);
}

TEST_F(Typesetting, AListPlacesEachCharacter) {
  const Box one = ink_of(U"1");
  span.x = {0, 9000};
  span.y = {0, 500};
  EXPECT_NEAR(length(ink_of(U"11").high - one.high - Point{9000, 500}), 0, 0.5);
}

TEST_F(Typesetting, HebrewRunsFromRightToLeft) {
  const Box last = ink_of(U"\u05D9");
  EXPECT_NEAR(ink_of(U"\u05DD\u05D9").low.x, last.low.x, 0.5);
  EXPECT_GT(std::abs(ink_of(U"\u05DD").low.x - last.low.x), 10);
}

TEST_F(Typesetting, TextTurnsWithItsPathAndEndsWithIt) {
  const Box level = ink_of(U"1");
  span.path = TextPath{{polyline({{0, 0}, {0, digit_width}})}};
  const Box turned = ink_of(U"17");
  EXPECT_NEAR(turned.size().x, level.size().y, 0.5);
  EXPECT_NEAR(turned.size().y, level.size().x, 0.5);
}

TEST_F(Typesetting, AMissingCharacterIsNamed) {
  set(U"a\u4E2D");
  EXPECT_TRUE(contains(heard, "no font has U+4E2D")) << heard;
}

} // namespace
} // namespace svgnorm::test
