#include "flatten/shared/passes.hpp"

namespace svgnorm {
namespace {

void drop_effects_in(Nodes& nodes, bool enters_masks, FlattenLog& log) {
  for (Node& node : nodes) {
    auto* const group = std::get_if<Group>(&node.content);
    if (group == nullptr) {
      continue;
    }
    if (const std::shared_ptr<KeptEffect> effect = std::exchange(group->effect, nullptr)) {
      log.drop(effect->only_adds_a_shadow ? Leftover::shadow : effect->kind, effect->offset);
      move_by(effect->to_outer_space, group->children);
    }
    if (group->clip_or_mask && enters_masks) {
      drop_effects_in(group->clip_or_mask->content, true, log);
    }
    drop_effects_in(group->children, enters_masks, log);
  }
  drop_empty(nodes);
}

// Says so, if it goes.
bool is_dropped(const KeptNode& kept, const FlattenOptions& options, FlattenLog& log) {
  const bool is_text = kept.kind == Leftover::text;
  if (is_text && options.text == TextMode::drop) {
    log.drop_quietly(Leftover::text);
    log.say(kept.offset, messages::dropped_text());
    return true;
  }
  if (!options.keeps_only_paths() ||
      (is_text && options.text == TextMode::keep && !kept.is_in_image)) {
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
    return kept != nullptr && is_dropped(*kept, context.options, context.log);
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
  if (context.options.is_plain) {
    harden_gradient_masks(scene, context);
  }
  drop_kept(scene, context);
  expand_patterns(scene, context, reduction);
  unite_glyphs(scene, context, reduction);
}

void drop_kept(Scene& scene, PassContext& context) {
  if (context.options.keeps_only_paths() || context.options.text == TextMode::drop) {
    for_page_and_tiles(scene, context,
                       [&](Nodes& nodes, Outliner&) { drop_kept_in(nodes, context); });
  }
}

} // namespace svgnorm
