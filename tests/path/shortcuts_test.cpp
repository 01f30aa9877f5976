#include "path/number.hpp"
#include "path/parser.hpp"
#include "path/short_number.hpp"
#include "rewrite/rewrite.hpp"

#include <gtest/gtest.h>

#include <random>

// Each fast way must give what the general way gives.

namespace svgnorm {
namespace {

// Mostly well-formed, with every kind of separator and number, and now and then a stray byte.
std::string random_path(std::minstd_rand& chance) {
  const auto pick = [&](std::initializer_list<std::string_view> texts) {
    return texts.begin()[chance() % texts.size()];
  };
  const auto one_of = [&](std::string_view bytes) { return bytes[chance() % bytes.size()]; };
  std::string data;
  for (std::size_t segments = 1 + chance() % 8; segments > 0; --segments) {
    const char letter = data.empty() ? one_of("Mm") : one_of("MmLlHhVvCcSSsQqTtZzAaaaa");
    data.append(1, letter).append(pick({"", "", " "}));
    const int count = argument_count(letter) * (chance() % 4 == 0 ? 2 : 1);
    for (int i = 0; i < count; ++i) {
      const bool is_flag = to_upper(letter) == 'A' && (i % 7 == 3 || i % 7 == 4);
      data += is_flag ? pick({"0", "1"}) : pick({"1", "23", "-4", "+5", ".6", "-.7", "8.", "9.25"});
      data += chance() % 50 == 0 ? "e1" : "";
      data += chance() % 20 == 0 ? "" : pick({" ", " ", ",", " , ", "\t"});
    }
  }
  if (chance() % 3 == 0) {
    data.insert(chance() % data.size(), 1, one_of(",.-e1 zL#"));
  }
  return data;
}

std::string outcome_of(std::string_view data, RewriteOptions options, Detail detail) {
  options.detail = detail;
  const RewriteResult result = rewrite_path_lines(data, options);
  std::string text = result.edits.applied_to(data);
  for (const Warning& warning : result.warnings) {
    text += "\n" + std::to_string(warning.offset) + warning.text;
  }
  return text;
}

TEST(Skimming, ChangesNeitherOutputNorWarnings) {
  std::minstd_rand chance;
  RewriteOptions options;
  for (int round = 0; round < 20'000; ++round) {
    const std::string data = random_path(chance);
    options.path.spelling = round % 2 == 0 ? Spelling::plain : Spelling::compact;
    // Measuring needs every position, so it skims nothing.
    ASSERT_EQ(outcome_of(data, options, Detail::none), outcome_of(data, options, Detail::measures))
        << data;
  }
}

TEST(Skimming, StopsBeforeWhatNeedsTheParser) {
  const std::string huge = "M0 0h1v" + std::string(400, '9');
  const std::vector<std::tuple<std::string_view, std::size_t, char>> rows{
      {"M0 0h1z", 7, 'z'}, {"M0 0h1 , a1", 6, 'h'}, {"M0 0h1v1e3", 6, 'h'}, {"M0 0h1L1z", 6, 'h'},
      {"h1", 0, '\0'},     {"M0 0 1", 0, '\0'},     {huge, 6, 'h'}};
  for (const auto& [data, position, letter] : rows) {
    PathParser parser(data);
    EXPECT_EQ(parser.skim(), letter) << data;
    EXPECT_EQ(parser.position(), position) << data;
  }
}

TEST(ShortNumber, IsSpelledLikeAnyOther) {
  std::minstd_rand chance;
  for (int round = 0; round < 200'000; ++round) {
    const auto digits = static_cast<std::int64_t>(chance()) % powers_of_ten[chance() % 9];
    const std::int64_t zeros = powers_of_ten[chance() % 4];
    const Decimal number{Int128{digits / zeros} * zeros * (round % 2 == 0 ? 1 : -1),
                         -static_cast<int>(chance() % 8)};
    ASSERT_TRUE(ShortNumber::can_spell(number));
    std::array<char, ShortNumber::room> text{};
    ASSERT_EQ(std::string(text.data(), ShortNumber(number).write(text.data())), to_text(number));
  }
  EXPECT_FALSE(ShortNumber::can_spell({100'000'000, -1}));
  EXPECT_FALSE(ShortNumber::can_spell({1, -8}));
}

TEST(DecimalMagnitude, StepsAtEachPowerOfTen) {
  for (int exponent = -30; exponent <= 30; ++exponent) {
    for (const double factor : {1.000001, 1.9, 2.1, 5.0, 9.99999}) {
      EXPECT_EQ(decimal_magnitude(factor * std::pow(10.0, exponent)), exponent) << factor;
    }
  }
}

} // namespace
} // namespace svgnorm
