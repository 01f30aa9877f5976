#include "helpers/namespaces.hpp"
#include "support/ascii.hpp"
#include "text/unicode/unicode.hpp"

#include <gtest/gtest.h>

#include <fstream>

namespace svgnorm::test {
namespace {

std::vector<std::string> parts_of(std::string_view text, std::string_view separators) {
  std::vector<std::string> parts;
  for_each_part(text, separators, [&](std::string_view part) { parts.emplace_back(part); });
  return parts;
}

// From Debian's unicode-data.
TEST(Bidi, PassesUnicodesOwnCases) {
  std::ifstream file("/usr/share/unicode/BidiCharacterTest.txt");
  std::size_t cases = 0;
  for (std::string line; std::getline(file, line);) {
    if (line.empty() || line[0] == '#') {
      continue;
    }
    const std::vector<std::string> fields = parts_of(line, ";");
    std::u32string text;
    for (const std::string& code : parts_of(fields[0], " ")) {
      text += static_cast<char32_t>(std::stoul(code, nullptr, 16));
    }
    const std::vector<std::uint8_t> levels = bidi_levels(text, fields[2] == "1");
    const std::vector<std::string> expected = parts_of(fields[3], " ");
    std::vector<std::string> order;
    for (const std::size_t index : visual_order(levels)) {
      if (expected[index] != "x") {
        ASSERT_EQ(std::to_string(levels[index]), expected[index]) << line;
        order.push_back(std::to_string(index));
      }
    }
    ASSERT_EQ(order, parts_of(fields[4], " ")) << line;
    ++cases;
  }
  EXPECT_GT(cases, 90'000U);
}

TEST(Unicode, KeepsClustersTogether) {
  for (const std::u32string cluster :
       {U"a", U"e\u0301\u0323", U"\U0001F1E9\U0001F1EA", U"\U0001F469\U0001F3FD\u200D\U0001F680"}) {
    EXPECT_EQ(end_of_cluster(cluster + cluster, 0), cluster.size());
  }
}

TEST(Unicode, KnowsCaseAndOrientation) {
  EXPECT_EQ((std::u32string{capital_of(U'a'), capital_of(U'\u0101'), capital_of(U'\u0100'),
                            capital_of(U'\u044F'), small_of(U'\u03A9'), small_of(U'1')}),
            U"A\u0100\u0100\u042F\u03C91");
  EXPECT_TRUE(is_upright(U'\u65E5'));
  EXPECT_FALSE(is_upright(U'A'));
}

} // namespace
} // namespace svgnorm::test
