#pragma once

#include "arc/pieces.hpp"
#include "svg/path/pen.hpp"
#include "svg/path/point_printer.hpp"

namespace svgnorm::rewrite {

using namespace svg;

/// What became of each segment of a path, so that its error can be measured afterwards.
struct ConversionLog {
  std::vector<arc::Conversion> conversions;
  bool needs_positions = true; ///< if not, each `start` may be wrong

  /// `shift` is the one that the pieces were rounded with.
  void add_pieces(const arc::SourceCurve& source, const arc::Pieces& pieces,
                  const arc::RoundedPoints& rounded, Point shift, const Printed& start,
                  const Printed& end);
  /// For a segment that keeps its kind, and is printed as `points`.
  void add_rounding(const AbsoluteSegment& drawn, const Affine& map, const Printed& start,
                    std::span<const Printed> points);
};

} // namespace svgnorm::rewrite
