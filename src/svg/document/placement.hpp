#pragma once

#include "arc/accuracy.hpp"
#include "geometry/affine.hpp"

namespace svgnorm {

/// What the root's user units mean.
struct RootUnits {
  double larger_side = 0; ///< 0 if the drawing has no size of its own
  double pixels_per_unit = 1;
};

/// How an element's coordinates come out in the root's user units.
struct Placement {
  Affine to_root; ///< where it is drawn largest
  /// Stretches every distance at least as much as each place that draws the element does.
  Affine bound;
  RootUnits root;
  bool is_known = true; ///< false if something unknown, such as an animation, may enlarge it

  /// After `applied` has been worked into the coordinates.
  Placement without(const Affine& applied) const;
  /// Allows for a second place that draws the element.
  void merge(const Placement& other);
};

/// The tolerance for path data that is drawn at `placement` once `applied` is worked into it.
Tolerance tolerance_for(const Accuracy& options, const Placement& placement, std::string_view data,
                        const Affine& applied);

} // namespace svgnorm
