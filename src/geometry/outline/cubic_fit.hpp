#pragma once

#include "geometry/curve.hpp"

namespace svgnorm::geometry {

/// A point of a smooth curve, with its direction there.
struct Sample {
  Point at;
  Point direction;     ///< of length 1
  bool is_far = false; ///< from the one before, to which the curve bends gently
};

/// Appends few cubics that pass within `tolerance` of the samples, and keep their directions at
/// the joints. The chords between the samples are within `flatness` of the curve. Handles come from
/// least squares, and parameters from Newton's method (Schneider 1990).
void append_fitted(std::span<const Sample> samples, double tolerance, double flatness,
                   std::vector<Curve>& curves);

} // namespace svgnorm::geometry
