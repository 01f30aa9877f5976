#pragma once

#include "support/errors.hpp"

namespace svgnorm::geometry {

inline constexpr std::size_t max_dashes = 1'000'000;
inline constexpr std::size_t max_crossings = 1'000'000;
inline constexpr std::size_t max_chords = 8'000'000;
/// Pairs of chords that are near enough to be compared, in one operation.
inline constexpr std::size_t max_comparisons = 1'000'000'000;

/// The work for one drawing passes a limit.
struct OutlineLimit : PhrasedError {
  OutlineLimit(std::size_t limit, const Phrase& what)
      : PhrasedError(phrase("the outlines need more than the limit of {} {}", limit, what)) {}
  using PhrasedError::PhrasedError;
};

} // namespace svgnorm::geometry
