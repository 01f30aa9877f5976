#include "scene/passes/effects/effects.hpp"

#include "geometry/outline/limits.hpp"
#include "messages/wordings.hpp"
#include "scene/passes/ink.hpp"

#include <set>

namespace svgnorm::scene {
namespace {

void work_out_effect(Group& group, const Workshop& shop, const Box& seen) {
  const std::shared_ptr<KeptEffect> effect = group.effect;
  const bool keeps_the_rest = shop.reduction.keeps_the_rest;
  if (keeps_the_rest && effect->may_go_by_content) { // whose box must then stay as it is
    return;
  }
  Outliner outliner = shop.outliner.inside(effect->to_outer_space);
  const Workshop inner{shop.context, outliner, shop.reduction};
  const Box near = mapped(seen, effect->to_outer_space.inverse());
  const double shifts =
      total_of(effect->steps, [](const FilterStep& step) { return length(step.way); });
  work_out_effects(group.children, inner, near.grown(shifts));
  if (effect->kind == Leftover::filter ? work_out_filter(group, *effect, inner) : !keeps_the_rest) {
    if (effect->kind != Leftover::filter) {
      shop.log().drop(effect->kind, effect->offset);
    }
    group.effect = nullptr;
    group.isolates = true;
    move_by(effect->to_outer_space, group.children);
  }
}

void work_out_soft_mask(Group& group, const Workshop& shop, const Box& seen) try {
  const std::size_t offset = group.clip_or_mask->offset;
  const Reduction in_color{.shows_colors = true, .keeps_the_rest = shop.reduction.keeps_the_rest};
  work_out_effects(group.clip_or_mask->content, {shop.context, shop.outliner, in_color}, seen);
  if (!work_out_mask(group, shop)) {
    shop.warn_of_colors(offset);
  }
} catch (const OutlineLimit&) {
  return; // the mask stays soft, and the pass that meets it says so
}

// Returns whether one of them blends with what lies under them.
bool work_out_all_but_blending(Nodes& nodes, const Workshop& shop, const Box& seen) {
  bool blends = false;
  for (Node& node : nodes) {
    auto* const group = std::get_if<Group>(&node.content);
    if (group == nullptr) {
      if (!shop.reduction.keeps_the_rest) {
        expand_patterns_of(node, shop, seen);
      }
      continue;
    }
    if (group->effect) {
      work_out_effect(*group, shop, seen);
    } else if (is_isolated(*group)) {
      work_out_effects(group->children, shop, seen);
    } else {
      blends = work_out_all_but_blending(group->children, shop, seen) || blends;
    }
    if (group->clip_or_mask && !group->children.empty() && !is_hard(*group->clip_or_mask)) {
      work_out_soft_mask(*group, shop, seen);
    }
    blends = blends || !group->blend_mode.empty();
  }
  drop_empty(nodes);
  return blends;
}

void drop_names_in(Nodes& nodes, std::set<const void*>& seen) {
  for (std::size_t left = nodes.size(); left > 0; --left) {
    Node& node = nodes[left - 1];
    if (node.identity && !seen.insert(node.identity.get()).second) {
      node.identity = nullptr;
    }
    if (auto* const group = std::get_if<Group>(&node.content)) {
      drop_names_in(group->children, seen);
    } else if (auto* const shape = std::get_if<PathNode>(&node.content);
               shape != nullptr && shape->words && shape->path == shape->words->whole &&
               !seen.insert(shape->path.get()).second) {
      shape->words = nullptr;
    }
  }
}

void dissolve_in(Nodes& nodes, const Workshop& shop) {
  for (Node& node : nodes) {
    auto* const group = std::get_if<Group>(&node.content);
    if (group == nullptr) {
      continue;
    }
    if (group->opacity < least_opaque && are_only_paths(group->children) &&
        paints_may_overlap(group->children, shop.outliner.budget().for_overlap())) {
      Nodes faded;
      faded.push_back({Group{shop.copy(group->children), group->opacity}});
      if (separate_paints(faded, shop, Strokes::all)) {
        group->children = std::move(faded);
        group->opacity = 1;
      }
    }
    dissolve_in(group->children, shop);
  }
  drop_empty(nodes);
}

} // namespace

void Workshop::spend(double edges) const {
  context.composited_edges += edges;
  if (is_past_limit_for_effects(context)) {
    throw OutlineLimit(most_composited_edges, "edges for effects");
  }
}

Nodes Workshop::copy(const Nodes& nodes) const {
  constexpr double edges_for_a_path = 20; // what takes about as much memory
  for_each_painted(nodes, [&](const Node&, const PathNode& shape) {
    spend(edges_for_a_path + static_cast<double>(segment_count(*shape.path)));
  });
  return copy_of(nodes);
}

void Workshop::warn_of_colors(std::size_t offset) const {
  if (reduction.shows_colors && !reduction.keeps_the_rest) {
    log().say(offset, messages::nearest_colors());
  }
}

bool mix_each_paint(Nodes& nodes, const Paint& other, const ColorMix& mix) {
  bool is_exact = true;
  for_each_painted(nodes, [&](Node&, PathNode& shape) {
    for (Paint* const paint : {&shape.fill, &shape.stroke}) {
      if (paint->is_visible()) {
        MixedPaint result = mixed(*paint, other, mix);
        *paint = std::move(result.paint);
        is_exact = is_exact && result.is_exact;
      }
    }
  });
  drop_all_empty(nodes);
  return is_exact;
}

void drop_repeated_names(Nodes& nodes) {
  std::set<const void*> seen;
  drop_names_in(nodes, seen);
}

bool are_only_paths(const Nodes& nodes) {
  return all_of(nodes, [](const Node& node) {
    if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
      return !is_pattern(shape->fill) && !is_pattern(shape->stroke);
    }
    const auto* const group = std::get_if<Group>(&node.content);
    return group != nullptr && !group->effect &&
           (!group->clip_or_mask || is_hard(*group->clip_or_mask)) &&
           are_only_paths(group->children);
  });
}

void work_out_effects(Nodes& nodes, const Workshop& shop, const Box& seen) {
  if (work_out_all_but_blending(nodes, shop, seen) && !shop.reduction.keeps_the_rest &&
      shop.reduction.mixes_paints() && !shop.reduction.skips_blending) {
    work_out_blending(nodes, shop);
  }
}

void dissolve_group_opacity(Scene& scene, PassContext& context) try {
  dissolve_in(scene.nodes, {context, context.outliner, {.shows_colors = true}});
} catch (const OutlineLimit&) {
  return; // the other groups stay, which is the same picture
}

} // namespace svgnorm::scene
