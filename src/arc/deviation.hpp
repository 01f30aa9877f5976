#pragma once

#include "geometry/center_arc.hpp"
#include "geometry/cubic.hpp"

#include <optional>
#include <variant>
#include <vector>

namespace svgnorm::arc {

/// A segment as the source has it, with its start at the origin.
using SourceCurve = std::variant<CenterArc, Cubic>;

/// One segment and what was printed for it, in the coordinates of the output.
struct Conversion {
  Point start; ///< the true start, which the rest is measured from
  SourceCurve source;
  std::vector<Cubic> pieces;
  double bound = 0; ///< proven: the pieces are no farther than this from the source
};

SourceCurve mapped_linearly(const SourceCurve& curve, const Affine& map);

/// The two-sided (Hausdorff) distance between a curve and the pieces that stand for it. A margin of
/// a few percent keeps it from falling below the truth.
double measure_deviation(const SourceCurve& source, std::span<const Cubic> pieces);
/// The same, always by search.
double search_deviation(const SourceCurve& source, std::span<const Cubic> pieces);

/// The distance between an arc and the pieces that stand for it, read off the ellipse's equation.
/// It is up to 4% above the truth. Nothing if the pieces are too far off, or the ellipse too thin,
/// for that to hold: search_deviation is the general way.
std::optional<double> arc_deviation(const CenterArc& arc, std::span<const Cubic> pieces);

/// A point of the source, and the way from it to the nearest point of the pieces.
struct Gap {
  Point from;
  Point offset;
};

/// The gaps at `intervals` + 1 evenly spaced parameters.
std::vector<Gap> sample_gaps(const SourceCurve& source, std::span<const Cubic> pieces,
                             std::size_t intervals);

} // namespace svgnorm::arc
