#pragma once

#include "rewrite/normalize/changes.hpp"
#include "rewrite/normalize/plan.hpp"
#include "rewrite/normalize/selector_guard.hpp"
#include "svg/document/shape.hpp"

namespace svgnorm::rewrite {

/// Turns shapes into paths.
class ShapeConverter {
public:
  /// `sheet_edits` are those of the whole document.
  ShapeConverter(const Analysis& analysis, SelectorGuard& guard, EditList& sheet_edits)
      : analysis_(analysis), guard_(guard), sheet_edits_(sheet_edits) {}

  /// Throws Obstacle if the element would look different as a path.
  void check(ElementId shape) const;
  /// Whether the rules match as before with the renaming on top of `edit`.
  bool keeps_rules(ElementEdit edit) const;

  /// Renames the element and takes its geometry attributes away. Its `d` comes from the outline
  /// change that this adds to `revision`.
  void convert(ElementId shape, OutlineChange change, Revision& revision, StyleChanges& styles);

private:
  std::vector<Property> markers_to_switch_off(ElementId shape) const;
  ElementEdit with_renaming(ElementEdit edit) const;
  std::vector<const Selector*> selectors_for_a_class(const ElementEdit& edit) const;
  void keep_type_rules(ElementId shape, ElementEditor& editor);

  const Analysis& analysis_;
  SelectorGuard& guard_;
  EditList& sheet_edits_;
  std::set<const Selector*> extended_;
  mutable std::optional<bool> has_own_classes_;
};

} // namespace svgnorm::rewrite
