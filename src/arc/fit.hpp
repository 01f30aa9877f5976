#pragma once

#include <array>
#include <cstddef>

namespace svgnorm::arc {

/// A rule for the handle length of a cubic that stands for a piece of a circle.
enum class Fit { minimax, midpoint, mean, length, area, maisonobe };

enum class CurveKind { line, quad, cubic };

/// Also the number of points that one piece adds to a path.
constexpr std::size_t degree_of(CurveKind kind) {
  return kind == CurveKind::cubic ? 3 : kind == CurveKind::quad ? 2 : 1;
}

/// One way to replace a piece of a circle.
struct Method {
  CurveKind kind = CurveKind::cubic;
  Fit fit = Fit::minimax; ///< for cubics only
};

/// One piece on the unit circle.
struct UnitPiece {
  double sine = 0;    ///< of the piece's angle
  double versine = 0; ///< 1 - cos, which keeps its digits for small angles
  double handle = 0;  ///< distance from an end to its control point, along the tangent
  double error = 0;   ///< largest distance from the circle
};

/// `angle` is in radians, above 0 and up to pi.
UnitPiece unit_piece(Method method, double angle);

/// The widest piece that `method` can stand for.
double widest_angle(Method method);

/// The widest piece whose error on the unit circle is at most `error`.
double widest_angle_within(Method method, double error);

} // namespace svgnorm::arc
