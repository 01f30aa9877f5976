#pragma once

#include "geometry/maths.hpp"

#include <cmath>

namespace svgnorm::geometry {

/// From a colour's channel to light: a line up to the knee and a power after it, mirrored below
/// zero.
struct TransferCurve {
  double gamma = 1;
  double offset = 0;
  double knee = INFINITY;
  double slope = 1;

  double to_linear(double value) const {
    const double size = std::abs(value);
    return size < knee ? value / slope
                       : std::copysign(maths::pow((size + offset) / (1 + offset), gamma), value);
  }
  double from_linear(double value) const {
    const double size = std::abs(value);
    return size * slope < knee
               ? value * slope
               : std::copysign((1 + offset) * maths::pow(size, 1 / gamma) - offset, value);
  }
};

inline constexpr TransferCurve srgb_curve{2.4, 0.055, 0.04045, 12.92};

} // namespace svgnorm::geometry
