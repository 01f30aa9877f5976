#pragma once

#include "arc/fit.hpp"
#include "geometry/cubic.hpp"

namespace svgnorm {

/// One line or quadratic in the place of a cubic, with the same ends.
struct PieceFit {
  Point control;           ///< of a quadratic, which keeps the cubic's tangents
  double error = INFINITY; ///< a bound on the distance, both ways; infinite if there is no fit
};

PieceFit fit_piece(const Cubic& piece, CurveKind kind);

} // namespace svgnorm
