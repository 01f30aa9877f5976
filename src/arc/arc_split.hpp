#pragma once

#include "arc/fit.hpp"
#include "geometry/center_arc.hpp"

#include <vector>

namespace svgnorm::arc {

enum class Split { equal, remainder, bisect };

/// No segment becomes more pieces than this.
inline constexpr std::size_t max_pieces_per_segment = 1'000'000;

struct ArcLimits {
  double step = pi;        ///< widest piece, in radians
  double error = INFINITY; ///< on the unit circle
};

/// How one arc is cut. A count above max_pieces_per_segment means only "too many".
struct ArcPlan {
  std::size_t count = 0;
  double angle = 0; ///< of every piece but the last
  UnitPiece piece;
  UnitPiece last;

  double unit_error() const { return piece.error > last.error ? piece.error : last.error; }
};

/// The fewest pieces that keep both limits.
ArcPlan plan_arc(double sweep, Method method, Split split, ArcLimits limits);
ArcPlan plan_equal_pieces(double sweep, Method method, std::size_t count);

/// Appends each piece's control points and its end.
void append_pieces(const CenterArc& arc, const ArcPlan& plan, CurveKind kind,
                   std::vector<Point>& points);

/// Turkowski's subdivision (1994) into `count` chords, a power of two, without trigonometry.
void append_bisected(const CenterArc& arc, std::size_t count, std::vector<Point>& points);

} // namespace svgnorm::arc
