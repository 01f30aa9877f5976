#pragma once

#include "arc/accuracy.hpp"
#include "geometry/affine.hpp"
#include "svg/document/analysis.hpp"

namespace svgnorm::svg {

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
arc::Tolerance tolerance_for(const arc::Accuracy& options, const Placement& placement,
                             std::string_view data, const Affine& applied);

/// Every element's placement: through transforms, viewports, `use`, markers, patterns, clip paths
/// and masks.
class PlacementTable {
public:
  explicit PlacementTable(const Analysis& analysis);

  /// Includes the element's own transform.
  const Placement& of(ElementId element) const { return placements_[indices_[element]]; }
  /// Covers every element, for path data whose place is not known.
  const Placement& anywhere() const { return anywhere_; }
  /// What the root's viewport shows, in its user units; empty if it has no size.
  const Box& view() const { return view_; }

private:
  Placement place_root(const Analysis& analysis, ElementId root);
  std::uint32_t add(const Placement& placement);

  std::vector<Placement> placements_{1};
  std::vector<std::uint32_t> indices_; ///< most elements share their parent's placement
  Placement anywhere_;
  Box view_;
};

} // namespace svgnorm::svg
