#include "helpers/namespaces.hpp"
#include "svg/path/number.hpp"
#include "svg/path/parser.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

Decimal number(std::string_view text) {
  return take_number(text).value_or(Decimal{999, 0});
}

std::string parsed(std::string_view data) {
  std::string text;
  PathParser parser(data);
  for (Segment segment; parser.next(segment);) {
    text += segment.letter;
    for (int i = 0; i < argument_count(segment.letter); ++i) {
      text += (i == 0 ? "" : " ") + to_text(segment.numbers[i]);
    }
  }
  const std::optional<SyntaxError>& error = parser.error();
  return error ? text + "!" + std::to_string(error->offset) : text;
}

TEST(PathParser, ReadsUpToTheFirstError) {
  const std::vector<std::array<const char*, 3>> rows{
      {"empty", " \n", ""},
      {"packed flags", "M2 2a4 4 0 014 4", "M2 2a4 4 0 0 1 4 4"},
      {"packed numbers", "M.5.5-1-2+3+4", "M0.5 0.5L-1 -2L3 4"},
      {"exponents", "m1E1 2e+0-.5e-1 5.", "m10 2l-0.05 5"},
      {"commas", "M1,2 ,3, 4,L5 6", "M1 2L3 4L5 6"},
      {"no move first", "L1 1", "!0"},
      {"two commas", "M1,,2", "!3"},
      {"number after close", "M0 0z 1", "M0 0z!6"},
      {"bad flag", "M0 0A1 1 0 2 0 1 1", "M0 0!11"},
      {"missing number", "M0 0L1", "M0 0!6"},
      {"bare exponent", "M0 0h1e", "M0 0h1!6"},
      {"overflow", "M0 0h1e999", "M0 0!5"},
      {"underflow", "M0 0h1e-99999999999999999999", "M0 0h0"},
      {"not a number", "M0 NaN", "!3"}};
  for (const auto& [name, data, expected] : rows) {
    EXPECT_EQ(parsed(data), expected) << name;
  }
}

TEST(Number, IsSpelledPlainOrCompact) {
  const std::vector<std::array<const char*, 3>> rows{{"-0.000", "0", "0"},
                                                     {"0.50", "0.5", ".5"},
                                                     {"-.001", "-0.001", "-.001"},
                                                     {"1e-4", "0.0001", "1e-4"},
                                                     {"12.5e1", "125", "125"},
                                                     {"100", "100", "100"},
                                                     {"12000", "12000", "12e3"},
                                                     {"1.25e-7", "0.000000125", "125e-9"},
                                                     {"12345678901234567890.123456789",
                                                      "12345678901234567890.123456789",
                                                      "12345678901234567890.123456789"}};
  for (const auto& [text, plain, compact] : rows) {
    EXPECT_EQ(to_text(number(text), Spelling::plain), plain);
    EXPECT_EQ(to_text(number(text), Spelling::compact), compact);
  }
}

TEST(Decimal, ArithmeticIsExact) {
  EXPECT_EQ(to_text(number(".1") + number(".2")), "0.3");
  EXPECT_EQ(to_text(number("100") - number("1.2246467991473532e-16")),
            "99.99999999999999987753532008526468");
  EXPECT_EQ(to_text(number("1.1") * number("-.07")), "-0.077");
  EXPECT_EQ(to_text(number("-2.345").rounded(2)), "-2.35");
  EXPECT_EQ(number("1e200") + number("1e-200"), number("1e200"));
  EXPECT_DOUBLE_EQ(number("1.5e-300").to_double(), 1.5e-300);
}

} // namespace
} // namespace svgnorm::test
