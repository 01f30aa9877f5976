#pragma once

#include "arc/pieces.hpp"

namespace svgnorm::arc {

/// The pieces of the latest relative arcs, by the text of their numbers. Drawings repeat their
/// corners and dots: of the arcs in real icons, a third are found here.
class RecentArcs {
public:
  /// Fills `rounded`, but for its error, if this arc is held under the same tolerance.
  bool find(std::string_view numbers, Tolerance tolerance, RoundedPoints& rounded);
  /// Stores the result for the arc that find() last missed, unless there is no room for it.
  void store(const RoundedPoints& rounded);

private:
  struct Entry {
    std::array<char, 40> numbers{};
    std::uint8_t numbers_size = 0;
    std::uint8_t piece_count = 0; ///< 0 while the entry holds no result
    std::uint8_t point_count = 0;
    int decimals = 0;
    Tolerance tolerance;
    std::array<std::array<std::int64_t, 2>, 16> digits{};
  };

  std::vector<Entry> entries_;
  std::size_t lookups_ = 0;
  Entry* missed_ = nullptr;
};

} // namespace svgnorm::arc
