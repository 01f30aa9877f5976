#pragma once

#include "svg/document/analysis.hpp"
#include "svg/document/placement.hpp"

namespace svgnorm {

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

} // namespace svgnorm
