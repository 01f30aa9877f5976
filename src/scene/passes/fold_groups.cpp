#include "geometry/box_tree.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm::scene {
namespace {

bool may_overlap(const Nodes& nodes, double slack) {
  std::vector<Box> boxes;
  for (const Node& node : nodes.size() > 1 ? std::span(nodes) : std::span<const Node>()) {
    const std::optional<Box> box = ink_bounds(node);
    if (!box) {
      return true;
    }
    boxes.push_back(*box);
  }
  return any_overlap(boxes, slack);
}

void fold_into(Node& node, double opacity, double slack);

bool does_nothing(const Group& group) {
  return group.opacity == 1 && group.blend_mode.empty() && !group.isolates && !group.clip_or_mask &&
         !group.effect;
}

// Whether something in the nodes blends with what lies under them.
bool blends_outward(const Nodes& nodes) {
  return any_of(nodes, [](const Node& node) {
    const auto* const group = std::get_if<Group>(&node.content);
    return group != nullptr && (!group->blend_mode.empty() ||
                                (does_nothing(*group) && blends_outward(group->children)));
  });
}

void hand_down_opacity(Group& group, double slack) {
  if (group.opacity < 1 && !group.isolates && !group.effect &&
      !may_overlap(group.children, slack)) {
    for (Node& child : group.children) {
      fold_into(child, group.opacity, slack);
    }
    group.opacity = 1;
  }
}

void fold_into(Node& node, double opacity, double slack) {
  if (auto* const group = std::get_if<Group>(&node.content)) {
    group->opacity *= opacity;
    hand_down_opacity(*group, slack);
  } else if (auto* const kept = std::get_if<KeptNode>(&node.content)) {
    kept->opacity *= opacity;
  } else if (auto& shape = std::get<PathNode>(node.content);
             shape.fill.is_visible() && shape.stroke.is_visible()) {
    shape.opacity *= opacity;
  } else {
    shape.fill.color.alpha *= opacity;
    shape.stroke.color.alpha *= opacity;
  }
}

void fold_groups_in(Nodes& nodes, double slack) {
  if (none_of(nodes,
              [](const Node& node) { return std::holds_alternative<Group>(node.content); })) {
    return;
  }
  Nodes folded;
  for (Node& node : nodes) {
    auto* const group = std::get_if<Group>(&node.content);
    if (group == nullptr) {
      folded.push_back(std::move(node));
      continue;
    }
    if (group->clip_or_mask) {
      fold_groups_in(group->clip_or_mask->content, slack);
    }
    fold_groups_in(group->children,
                   group->effect ? slack / group->effect->to_outer_space.largest_scale() : slack);
    group->isolates = group->isolates && blends_outward(group->children);
    group->opacity = group->opacity < least_opaque ? group->opacity : 1;
    hand_down_opacity(*group, slack);
    const bool passes_label = node.identity && group->children.size() == 1 &&
                              !group->children[0].identity &&
                              (!node.identity->names_a_group ||
                               std::holds_alternative<Group>(group->children[0].content));
    if (!does_nothing(*group) || (node.identity && !passes_label)) {
      folded.push_back(std::move(node));
      continue;
    }
    for (Node& child : group->children) {
      child.identity = passes_label ? node.identity : child.identity;
      folded.push_back(std::move(child));
    }
  }
  nodes = std::move(folded);
}

} // namespace

void fold_groups(Scene& scene, PassContext& context) {
  for_page_and_tiles(scene, context, [](Nodes& nodes, const Outliner& outliner) {
    fold_groups_in(nodes, outliner.budget().for_overlap());
  });
}

} // namespace svgnorm::scene
