#include "scene/passes/passes.hpp"

namespace svgnorm::scene {
namespace {

void recolor(Nodes& nodes, const ColorChange& change) {
  // Copies, since others may paint with the same.
  std::map<const Tile*, std::shared_ptr<Tile>> tiles;
  for_each_painted(nodes, [&](Node&, PathNode& shape) {
    for (Paint* const paint : {&shape.fill, &shape.stroke}) {
      if (const auto* const pattern = server_of<Pattern>(*paint)) {
        Pattern changed = *pattern;
        std::shared_ptr<Tile>& tile = tiles[pattern->content.get()];
        if (!tile) {
          tile = std::make_shared<Tile>(*pattern->content);
          tile->nodes = copy_of(std::move(tile->nodes));
          recolor(tile->nodes, change);
        }
        changed.content = tile;
        paint->server = make_server(std::move(changed), paint->server->to_space);
      }
      *paint = change.applied_to(std::move(*paint));
    }
  });
}

bool has_mixed_colors(const Nodes& nodes) {
  const auto blends = [](const Group& group) {
    return group.opacity < 1 || !group.blend_mode.empty();
  };
  const auto is_mixed = [](const Paint& paint) {
    return paint.server || (paint.is_visible() && !is_opaque(paint));
  };
  return any_painted<Group>(nodes, blends) || any_painted(nodes, [&](const PathNode& shape) {
           return is_mixed(shape.fill) || is_mixed(shape.stroke);
         });
}

// What comes nearest to the picture, with paths alone.
void stand_in_for(const KeptEffect& effect, Group& group, FlattenLog& log) {
  const bool holds_text = any_painted<KeptNode>(
      group.children, [](const KeptNode& kept) { return kept.kind == Leftover::text; });
  if (!effect.color_change || holds_text || (effect.color_change->fills_region && !effect.region)) {
    const bool is_gone =
        effect.hides_its_source && (!effect.color_change || effect.color_change->fills_region);
    if (is_gone) {
      group.children.clear();
      log.drop_quietly(effect.is_only_a_shadow ? Leftover::shadow : effect.kind);
      log.say(effect.offset,
              (effect.is_only_a_shadow ? messages::shadow_layer : messages::replaced_by_filter)());
    } else {
      log.drop(effect.only_adds_a_shadow ? Leftover::shadow : effect.kind, effect.offset);
    }
    return;
  }
  if (effect.color_change->fills_region) {
    group.children =
        std::move(clip_of_path(rectangle(effect.region.value_or(Box{{}, {}})), {})->content);
  }
  if (has_mixed_colors(group.children)) {
    log.say(effect.offset, messages::recolored_blend());
  }
  recolor(group.children, *effect.color_change);
  group.opacity *= effect.color_change->opacity;
  group.isolates = true;
  if (effect.region) {
    wrap(group.children, 0).clip_or_mask = clip_of_path(rectangle(*effect.region), {});
  }
}

void drop_effects_in(Nodes& nodes, bool enters_masks, FlattenLog& log) {
  for (Node& node : nodes) {
    auto* const group = std::get_if<Group>(&node.content);
    if (group == nullptr) {
      continue;
    }
    drop_effects_in(group->children, enters_masks, log); // an inner filter acts first
    if (const std::shared_ptr<KeptEffect> effect = std::exchange(group->effect, nullptr)) {
      stand_in_for(*effect, *group, log);
      move_by(effect->to_outer_space, group->children);
    }
    if (group->clip_or_mask && enters_masks) {
      drop_effects_in(group->clip_or_mask->content, true, log);
    }
  }
  drop_empty(nodes);
}

// Says so, if it goes.
bool is_dropped(const KeptNode& kept, const ReadPlan& plan, FlattenLog& log) {
  const bool is_text = kept.kind == Leftover::text;
  if (plan.text == TextMode::drop && (is_text || (plan.keeps_only_paths && !kept.words.empty()))) {
    log.drop_quietly(kept.kind);
    log.say(kept.offset, messages::dropped_text());
    return true;
  }
  if (!plan.keeps_only_paths || (is_text && plan.text == TextMode::keep && !kept.is_in_image)) {
    return false;
  }
  if (kept.words.empty()) {
    log.drop(kept.kind, kept.offset,
             kept.address.empty() ? ""
                                  : kept.address + " is another file, which is never opened; an "
                                                   "SVG image that is embedded becomes paths");
  } else {
    log.lose_html_words(kept.offset, messages::html_words(kept.words));
  }
  return true;
}

void drop_kept_in(Nodes& nodes, PassContext& context) {
  std::erase_if(nodes, [&](Node& node) {
    if (auto* const group = std::get_if<Group>(&node.content)) {
      drop_kept_in(group->children, context);
    }
    const auto* const kept = std::get_if<KeptNode>(&node.content);
    return kept != nullptr && is_dropped(*kept, context.plan, context.log);
  });
  drop_empty(nodes);
}

} // namespace

void reduce_to_paths(Scene& scene, PassContext& context, Reduction reduction) {
  // Where only the ink counts, a mask with an effect in it stays soft.
  for_page_and_tiles(scene, context, [&](Nodes& nodes, Outliner&) {
    drop_effects_in(nodes, reduction.shows_colors, context.log);
  });
  drop_unseen(scene, context);
  if (context.plan.fades_become_edges) {
    harden_gradient_masks(scene, context);
    dim_by_faint_masks(scene, context);
  }
  drop_kept(scene, context);
  expand_patterns(scene, context, reduction);
  unite_glyphs(scene, context, reduction);
}

void drop_kept(Scene& scene, PassContext& context) {
  if (context.plan.keeps_only_paths || context.plan.text == TextMode::drop) {
    for_page_and_tiles(scene, context,
                       [&](Nodes& nodes, Outliner&) { drop_kept_in(nodes, context); });
  }
}

} // namespace svgnorm::scene
