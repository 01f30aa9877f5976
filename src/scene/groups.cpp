#include "scene/passes.hpp"

namespace svgnorm {
namespace {

bool may_overlap(const Nodes& nodes, double tolerance) {
  constexpr std::size_t most_comparisons =
      64; // for each node, beyond which they count as overlapping
  std::vector<Box> boxes;
  for (const Node& node : nodes.size() > 1 ? std::span(nodes) : std::span<const Node>()) {
    const std::optional<Box> box = ink_bounds(node);
    if (!box) {
      return true;
    }
    boxes.push_back(box->grown(-tolerance / 4));
  }
  std::sort(boxes.begin(), boxes.end(),
            [](const Box& a, const Box& b) { return a.low.x < b.low.x; });
  std::size_t comparisons = 0;
  for (auto box = boxes.begin(); box != boxes.end(); ++box) {
    for (auto other = box + 1; other != boxes.end() && other->low.x < box->high.x; ++other) {
      if (box->overlaps(*other) || ++comparisons > most_comparisons * boxes.size()) {
        return true;
      }
    }
  }
  return false;
}

void fold_into(Node& node, double opacity, double tolerance);

// Whether something in the nodes blends with what lies under them.
bool blends_outward(const Nodes& nodes) {
  return std::any_of(nodes.begin(), nodes.end(), [](const Node& node) {
    const auto* const group = std::get_if<Group>(&node.content);
    return group != nullptr && (!group->blend_mode.empty() ||
                                (!group->isolates && group->opacity == 1 && !group->stencil &&
                                 !group->effect && blends_outward(group->children)));
  });
}

void hand_down_opacity(Group& group, double tolerance) {
  if (group.opacity < 1 && !group.isolates && !group.effect &&
      !may_overlap(group.children, tolerance)) {
    for (Node& child : group.children) {
      fold_into(child, group.opacity, tolerance);
    }
    group.opacity = 1;
  }
}

void fold_into(Node& node, double opacity, double tolerance) {
  if (auto* const group = std::get_if<Group>(&node.content)) {
    group->opacity *= opacity;
    hand_down_opacity(*group, tolerance);
  } else if (auto* const kept = std::get_if<Kept>(&node.content)) {
    kept->opacity *= opacity;
  } else if (auto& drawn = std::get<Drawn>(node.content);
             drawn.fill.is_visible() && drawn.stroke.is_visible()) {
    drawn.opacity *= opacity;
  } else {
    drawn.fill.color.alpha *= opacity;
    drawn.stroke.color.alpha *= opacity;
  }
}

bool does_nothing(const Group& group) {
  return group.opacity == 1 && group.blend_mode.empty() && !group.isolates && !group.stencil &&
         !group.effect;
}

} // namespace

void fold_groups(Nodes& nodes, double tolerance) {
  if (std::none_of(nodes.begin(), nodes.end(),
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
    if (group->stencil) {
      fold_groups(group->stencil->content, tolerance);
    }
    fold_groups(group->children, group->effect
                                     ? tolerance / group->effect->to_outer_space.largest_scale()
                                     : tolerance);
    group->isolates = group->isolates && blends_outward(group->children);
    hand_down_opacity(*group, tolerance);
    const bool passes_label =
        node.label && group->children.size() == 1 && !group->children[0].label &&
        (!node.label->names_a_group || std::holds_alternative<Group>(group->children[0].content));
    if (!does_nothing(*group) || (node.label && !passes_label)) {
      folded.push_back(std::move(node));
      continue;
    }
    for (Node& child : group->children) {
      child.label = passes_label ? node.label : child.label;
      folded.push_back(std::move(child));
    }
  }
  nodes = std::move(folded);
}

} // namespace svgnorm
