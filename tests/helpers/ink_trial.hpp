#pragma once

#include <cstdint>
#include <string>

namespace svgnorm::test {

struct InkTrial {
  std::string fault; ///< empty if every point that was judged is right
  int points_inside = 0;
  int points_outside = 0;
};

/// Flattens a random path, pen and clip, degenerate ones among them. Each sample point that is
/// farther than the tolerance from the true edge must be in the result exactly when it should be.
/// `strictness` above 1 judges by a tolerance that many times finer than the one asked for.
InkTrial try_random_ink(std::uint64_t seed, double strictness = 1);

} // namespace svgnorm::test
