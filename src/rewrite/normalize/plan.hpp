#pragma once

#include "geometry/affine.hpp"
#include "messages/findings.hpp"
#include "rewrite/context/plan.hpp"
#include "svg/document/placement.hpp"

#include <list>

namespace svgnorm::rewrite {

using namespace svg;

/// What normalizing does to one element's outline.
struct OutlineChange {
  Affine transform;
  /// For a shape that becomes a path: its data, and the text that the new `d` replaces.
  std::optional<std::string> generated;
  bool is_exact = true;
  std::size_t offset = 0;
  std::size_t length = 0;
};

using OutlineChanges = std::unordered_map<ElementId, OutlineChange>;

/// The changes to one subtree: edits to its markup, and what is yet to be done to its path data.
struct Revision {
  ElementId root = 0;
  EditList edits;
  OutlineChanges outlines;
};

struct NormalizePlan : messages::Findings {
  Revision main;
  /// Shared clip paths and masks. Each is revised apart, and put in before its original.
  std::list<Revision> copies;
};

/// Decides what --shapes and --transforms do to each element. `placements` is null if no
/// tolerance applies.
NormalizePlan plan_normalization(const Analysis& analysis, const PlacementTable* placements,
                                 const RewritePlan& options);

} // namespace svgnorm::rewrite
