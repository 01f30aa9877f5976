#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace svgnorm {

inline constexpr std::size_t max_dashes = 1'000'000;
inline constexpr std::size_t max_crossings = 1'000'000;
inline constexpr std::size_t max_chords = 8'000'000;
/// Pairs of chords that are near enough to be compared, in one operation.
inline constexpr std::size_t max_comparisons = 1'000'000'000;

/// The work for one drawing passes a limit.
struct OutlineLimit : std::runtime_error {
  OutlineLimit(std::size_t limit, const std::string& what)
      : std::runtime_error("the outlines need more than the limit of " + std::to_string(limit) +
                           " " + what) {}
  using std::runtime_error::runtime_error;
};

} // namespace svgnorm
