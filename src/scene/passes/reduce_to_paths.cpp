#include "messages/wordings.hpp"
#include "scene/passes/effects/effects.hpp"

namespace svgnorm::scene {
namespace {

// Says so, if it goes.
bool is_dropped(const KeptNode& kept, const ReadPlan& plan, FlattenLog& log) {
  const bool is_text = kept.kind == Leftover::text;
  const bool is_unwanted =
      plan.text == TextMode::drop && (is_text || (plan.keeps_only_paths && kept.has_words));
  if (!is_unwanted &&
      (!plan.keeps_only_paths || (is_text && plan.text == TextMode::keep && !kept.is_in_image))) {
    return false;
  }
  log.drop_quietly(kept.kind);
  if (is_unwanted || is_text) { // text that could not be outlined has said why
    log.lose(kept.offset, messages::losses::words);
  } else if (kept.kind == Leftover::image) {
    log.say(kept.offset, messages::lost_image(kept.obstacle));
  } else {
    log.say(kept.offset,
            messages::lost_html(
                kept.obstacle,
                kept.has_words
                    ? "to keep its words, export the drawing with SVG text in place of HTML labels"
                    : phrase("{} alone keeps it", Flag{"flatten"})));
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
  if (context.plan.keeps_only_paths || context.plan.text == TextMode::drop) {
    for_page_and_tiles(scene, context,
                       [&](Nodes& nodes, Outliner&) { drop_kept_in(nodes, context); });
  }
  unite_glyphs(scene, context, reduction);
  // A tile that is expanded is worked out where it lies.
  for (Tile* const tile : reduction.keeps_the_rest ? tiles_of(scene) : std::vector<Tile*>()) {
    Outliner outliner = context.outliner.inside(tile->to_root);
    work_out_effects(tile->nodes, {context, outliner, reduction}, scene.page.frame());
  }
  work_out_effects(scene.nodes, {context, context.outliner, reduction}, scene.page.frame());
  if (!reduction.keeps_the_rest || context.composited_edges > 0) {
    drop_unseen(scene, context);
  }
}

} // namespace svgnorm::scene
