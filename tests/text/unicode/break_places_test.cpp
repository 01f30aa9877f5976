#include "helpers/namespaces.hpp"
#include "support/ascii.hpp"
#include "text/label/line_breaker.hpp"
#include "text/unicode/unicode.hpp"

#include <gtest/gtest.h>

#include <fstream>

namespace svgnorm::test {
namespace {

// From Debian's unicode-data.
TEST(LineBreaks, PassUnicodesOwnCases) {
  std::ifstream file("/usr/share/unicode/auxiliary/LineBreakTest.txt");
  std::size_t cases = 0;
  for (std::string line; std::getline(file, line);) {
    // CSS lets a small kana start a line, and no emoji is foreseen for an unassigned code.
    if (line.starts_with('#') || contains(line, "CJ_NS") || contains(line, "<reserved-")) {
      continue;
    }
    std::u32string text;
    std::vector<bool> expected;
    for_each_part(std::string_view(line).substr(0, line.find('#')), " \t",
                  [&](std::string_view word) {
                    if (is_ascii(word[0])) {
                      text += static_cast<char32_t>(std::stoul(std::string(word), nullptr, 16));
                    } else {
                      expected.push_back(word == "\u00F7");
                    }
                  });
    expected.pop_back();
    EXPECT_EQ(break_places(text), expected) << line;
    ++cases;
  }
  EXPECT_GT(cases, 6900U);
}

std::vector<std::u32string> wrapped(std::u32string_view text, double width, Wrapping rule = {}) {
  const std::vector<Wrapping> wrapping(text.size(), rule);
  std::vector<std::u32string> lines;
  for (const WrappedLine& line :
       LineBreaker(text, wrapping).lines(std::vector<double>(text.size(), 1), width)) {
    lines.emplace_back(text.substr(line.begin, line.shown_end - line.begin));
  }
  return lines;
}

TEST(LineBreaks, FillEachLineInTurn) {
  using Lines = std::vector<std::u32string>;
  EXPECT_EQ(wrapped(U"ab cd ef\n\ng", 5), (Lines{U"ab cd", U"ef", U"", U"g"}));
  EXPECT_EQ(wrapped(U"well-off a/b/c/d -12", 4), (Lines{U"well-", U"off", U"a/b/c/d", U"-12"}));
  EXPECT_EQ(wrapped(U"a bcdef", 3, {.breaks_long_words = true}), (Lines{U"a", U"bcd", U"ef"}));
  EXPECT_EQ(wrapped(U"ab cd", 1, {.wraps = false}), (Lines{U"ab cd"}));
}

} // namespace
} // namespace svgnorm::test
