#include "support/edits.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

TEST(EditList, SortsWhatWasJoinedOutOfOrder) {
  EditList edits;
  edits.replace(4, 1, "E");
  EditList earlier;
  earlier.replace(1, 2, "");
  earlier.insert(4, "x");
  earlier.insert(4, "y");
  edits.append(std::move(earlier));
  edits.sort();
  EXPECT_EQ(edits.applied_to("abcdef"), "adxyEf");
}

TEST(EditList, HoldsTextsOfAnySize) {
  EditList edits;
  std::string expected;
  constexpr std::size_t count = 300;
  for (std::size_t i = 0; i < count; ++i) {
    const std::string text(i * i, static_cast<char>('a' + i % 26));
    edits.insert(i, text);
    expected += text + ".";
  }
  EXPECT_TRUE(edits.applied_to(std::string(count, '.')) == expected);
}

TEST(EditList, RefusesAnOverlap) {
  EditList edits;
  edits.replace(0, 3, "a");
  edits.replace(2, 1, "b");
  EXPECT_THROW(edits.sort(), std::logic_error);
}

} // namespace
} // namespace svgnorm::test
