#pragma once

#include "arc/fit.hpp"
#include "geometry/cubic.hpp"

#include <vector>

// Cubics become lines or quadratics. A function that appends gives every piece's control points
// and its end, and returns a bound on the distance between the curve and the pieces.

namespace svgnorm::arc {

/// One line or quadratic in the place of a cubic, with the same ends.
struct PieceFit {
  Point control;           ///< of a quadratic, which keeps the cubic's tangents
  double error = INFINITY; ///< a bound on the distance, both ways; infinite if there is no fit
};

PieceFit fit_piece(const Cubic& piece, CurveKind kind);

/// Makes each piece as long as the tolerance allows. Quadratics keep the curve's tangents.
double append_longest_pieces(const Cubic& curve, CurveKind kind, double tolerance,
                             std::vector<Point>& points);

/// The same bound from nearly as few pieces, several times as fast.
double append_few_pieces(const Cubic& curve, CurveKind kind, double tolerance,
                         std::vector<Point>& points);

/// About how many lines append_longest_pieces makes; cheap however large the answer is.
double estimate_chord_count(const Cubic& curve, double tolerance);

/// How many pieces of equal parameter length keep the tolerance. Quadratics come in pairs.
double uniform_piece_count(const Cubic& curve, CurveKind kind, double tolerance);
double append_uniform_pieces(const Cubic& curve, CurveKind kind, std::size_t count,
                             std::vector<Point>& points);

} // namespace svgnorm::arc
