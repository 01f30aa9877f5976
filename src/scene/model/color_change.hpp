#pragma once

#include "scene/model/paint.hpp"

#include <array>

namespace svgnorm::scene {

/// What a filter does that only changes colours.
struct ColorChange {
  /// One channel's new values, from 0 to 1, at even steps.
  using Curve = std::vector<double>;
  /// Each row gives a channel from red, green, blue and 1.
  using Matrix = std::array<std::array<double, 4>, 3>;

  struct Step {
    Matrix matrix{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};
    std::array<Curve, 3> curves = {}; ///< an empty one changes nothing
    bool is_in_linear_light = false;
  };

  std::vector<Step> steps;
  double opacity = 1;
  bool fills_region = false; ///< with one colour, whatever the source

  std::uint32_t applied_to(std::uint32_t rgb) const;
  /// A gradient gets more stops, since the change need not be linear. A pattern is left alone.
  Paint applied_to(Paint paint) const;
};

} // namespace svgnorm::scene
