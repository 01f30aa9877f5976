#pragma once

#include "rewrite/normalize/resource_copies.hpp"

namespace svgnorm::rewrite {

/// Judges what clip paths, masks and filters allow.
class Effects {
public:
  Effects(const Analysis& analysis, const ResourceCopies& copies, SelectorGuard& guard);

  /// What must move for `map` to be taken off the element. Throws Obstacle.
  std::vector<ResourceMove> plan(ElementId element, const Affine& map);

  /// Why the children of a group, clip path or mask cannot be handed a transform.
  const std::optional<Obstacle>& obstacle_in_children(ElementId container);
  /// The same, and what about a clip path or mask itself prevents it.
  std::optional<Obstacle> obstacle_in_resource(ElementId resource);

  bool is_in_clip_or_mask(ElementId element) const { return is_in_clip_or_mask_[element]; }
  /// Whether an effect of the element may be sized by its bounding box.
  bool has_box_effect(ElementId element) const;

private:
  std::optional<ResourceMove> plan_filter(ElementId element, const Value& value, const Affine& map);
  std::optional<ResourceMove> plan_resource(Property property, const Value& value,
                                            const Affine& map);
  void choose_place(ElementId element, ResourceMove& move);
  std::optional<Obstacle> find_obstacle_in_children(ElementId container) const;
  bool may_lead_back(ElementId part, ElementId resource) const;
  bool can_copy(ElementId resource);

  const Analysis& analysis_;
  const Document& document_;
  const ResourceCopies& copies_;
  SelectorGuard& guard_;
  std::vector<bool> is_in_clip_or_mask_;
  std::vector<bool> is_under_box_effect_;
  // One resource may serve many elements, so each is looked through once.
  std::unordered_map<ElementId, std::optional<Obstacle>> child_obstacles_;
  std::unordered_map<ElementId, bool> is_copyable_;
  std::unordered_map<ElementId, bool> filter_follows_;
};

} // namespace svgnorm::rewrite
