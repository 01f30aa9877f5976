#pragma once

#include "arc/deviation.hpp"
#include "arc/options.hpp"

// Shares a segment's allowed error between its pieces and the rounding of their numbers.

namespace svgnorm::arc {

/// The pieces of one segment, before rounding.
struct Pieces {
  /// Each piece's control points and its end, measured from the segment's true start.
  std::vector<Point> points;
  std::size_t count = 0;
  double size = 0;  ///< the largest coordinate among the points
  double error = 0; ///< a bound on the distance from the true curve
  double room = 0;  ///< how far rounding may move the pieces
};

struct PieceRequest {
  Tolerance tolerance;
  double ends_error = 0; ///< how far the printed start and end are from the true ones
  /// Set for a keyframe: at least this many pieces, all equal, so that keyframes can match.
  std::optional<std::size_t> least_count;
};

/// Fills `pieces`, whose memory is reused. Throws InputError if the request cannot be met.
void cut_into_pieces(const SourceCurve& source, const PathOptions& options,
                     const PieceRequest& request, Pieces& pieces);

/// Cuts the straight line from the origin to `end` into equal pieces.
void cut_line(Point end, CurveKind kind, std::size_t count, double tolerance, Pieces& pieces);

/// The pieces' points as whole multiples of 10^-decimals. The last end is not among them: it
/// keeps the exact value it has in the source.
struct RoundedPoints {
  std::vector<std::array<std::int64_t, 2>> digits;
  std::size_t count = 0; ///< of pieces
  int decimals = 0;
  double error = 0; ///< a bound on how far rounding moves the curve

  DecimalPoint point_of(std::array<std::int64_t, 2> multiples) const {
    return {{multiples[0], -decimals}, {multiples[1], -decimals}};
  }
  DecimalPoint at(std::size_t index) const { return point_of(digits[index]); }
};

/// Rounds the points, moved by `shift`, to the requested precision, or else to the fewest
/// decimals that stay in the room.
void round_pieces(const Pieces& pieces, const PathOptions& options, Point shift,
                  RoundedPoints& rounded);

/// The error of the arithmetic itself, as a share of the largest coordinate.
inline constexpr double arithmetic_noise = 4e-15;

} // namespace svgnorm::arc
