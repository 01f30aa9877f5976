#pragma once

#include "arc/options.hpp"
#include "geometry/center_arc.hpp"

namespace svgnorm {

enum class Closure { open, chord, pie };

/// An arc that is drawn from scratch, and not read from path data.
struct ArcFigure {
  Point start;
  CenterArc arc;
  Closure closure = Closure::open;
  /// The start and end, if they were given and are to be printed as they were.
  std::optional<std::array<DecimalPoint, 2>> exact_ends;
};

/// Absolute path data. Throws InputError if the accuracy asked for cannot be had.
std::string arc_path_data(const ArcFigure& figure, const PathOptions& options, Tolerance tolerance);

} // namespace svgnorm
