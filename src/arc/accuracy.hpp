#pragma once

#include "arc/options.hpp"

namespace svgnorm::arc {

/// A tolerance as the user gave it.
struct Distance {
  enum class Unit {
    user,  ///< the root's user units
    pixel, ///< CSS pixels, 96 to the inch
    share, ///< of the drawing's larger side
  };

  double value = 0;
  Unit unit = Unit::user;
};

/// For --to quad and --to line.
inline constexpr Distance default_curve_tolerance{0.0005, Distance::Unit::share};

/// How closely the output follows the source, and how it is spelled.
struct Accuracy {
  PathOptions path;
  std::optional<Distance> tolerance;

  /// The tolerance that applies, given or default.
  std::optional<Distance> effective_tolerance() const {
    return tolerance || path.method.kind == CurveKind::cubic ? tolerance : default_curve_tolerance;
  }
};

} // namespace svgnorm::arc
