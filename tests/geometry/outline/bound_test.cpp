#include "helpers/ink_trial.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

namespace svgnorm::test {
namespace {

std::uint64_t from_environment(const char* name, std::uint64_t fallback) {
  const char* const text = std::getenv(name);
  return text != nullptr ? std::strtoull(text, nullptr, 10) : fallback;
}

// CASES=100000 tries more, and FIRST_CASE others.
TEST(Outlines, KeepTheBound) {
  const std::uint64_t first = from_environment("FIRST_CASE", 0);
  int inside = 0;
  int outside = 0;
  for (std::uint64_t seed = first; seed < first + from_environment("CASES", 400); ++seed) {
    const InkTrial trial = try_random_ink(seed);
    EXPECT_EQ(trial.fault, "");
    inside += trial.points_inside;
    outside += trial.points_outside;
  }
  EXPECT_GT(inside, outside / 10);
}

TEST(Outlines, TheOracleSeesAnErrorOfTheTolerancesSize) {
  int faults = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    faults += try_random_ink(seed, 10).fault.empty() ? 0 : 1;
  }
  EXPECT_GT(faults, 3);
}

} // namespace
} // namespace svgnorm::test
