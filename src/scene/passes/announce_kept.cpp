#include "scene/passes/passes.hpp"

namespace svgnorm::scene {
namespace {

void announce_paint(const Paint& paint, std::size_t offset, FlattenLog& log) {
  if (is_pattern(paint)) {
    log.keep(Leftover::pattern, offset);
  }
}

void count_transform(const Affine& map, FlattenLog& log) {
  log.findings.counts.transforms_left += map.is_identity() ? 0 : 1;
}

void announce_kept_in(const Nodes& nodes, FlattenLog& log) {
  for (const Node& node : nodes) {
    if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
      announce_paint(shape->fill, shape->offset, log);
      announce_paint(shape->stroke, shape->offset, log);
      continue;
    }
    if (const auto* const kept = std::get_if<KeptNode>(&node.content)) {
      log.keep(kept->kind, kept->offset);
      for (const KeptRun& run : kept->runs) {
        if (run.is_blank && run.moves_others) {
          log.say(run.offset, messages::blanked_words());
        }
      }
      count_transform(kept->to_space, log);
      for (const Paint& paint : kept->paints) {
        announce_paint(paint, kept->offset, log);
      }
      continue;
    }
    const auto& group = std::get<Group>(node.content);
    if (const ClipOrMask* const mask = group.clip_or_mask.get()) {
      log.keep(mask->kind == ClipOrMask::Kind::clip ? Leftover::clip_path : Leftover::mask,
               mask->offset);
      announce_kept_in(mask->content, log);
    }
    if (group.effect) {
      log.keep(group.effect->kind, group.effect->offset);
      count_transform(group.effect->to_outer_space, log);
    }
    announce_kept_in(group.children, log);
  }
}

} // namespace

void announce_kept(Scene& scene, PassContext& context) {
  for_page_and_tiles(scene, context,
                     [&](const Nodes& nodes, Outliner&) { announce_kept_in(nodes, context.log); });
}

void announce_what_needs_a_browser(Scene& scene, PassContext& context) {
  FlattenLog& log = context.log;
  const char* const remedy =
      is_past_limit_for_effects(context)
          ? "it has too many shapes to be worked out"
          : "to have it worked out, use solid colours there, and no hairline";
  for_each_painted<Group>(scene.nodes, [&](const Node&, const Group& group) {
    if (!group.blend_mode.empty()) {
      log.say(group.offset,
              messages::kept_for_browsers("the blend mode " + group.blend_mode, remedy));
    } else if (group.opacity < 1 &&
               !any_painted<KeptNode>(group.children, [](const KeptNode&) { return true; })) {
      log.say(group.offset,
              messages::kept_for_browsers("one opacity for paths that overlap", remedy));
    }
  });
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    for (const Paint* const paint : {&shape.fill, &shape.stroke}) {
      const Gradient* const gradient = paint->is_visible() ? server_of<Gradient>(*paint) : nullptr;
      if (gradient != nullptr && gradient->is_radial &&
          length(gradient->to - gradient->from) > gradient->to_radius) {
        log.say(shape.offset,
                messages::kept_for_browsers("a gradient whose focus is outside its circle",
                                            "move the focus inside"));
      } else if (gradient != nullptr && gradient->spread != Gradient::Spread::pad) {
        log.say(shape.offset, messages::kept_for_browsers("a gradient that repeats",
                                                          "make it repeat less often"));
      }
    }
  });
}

} // namespace svgnorm::scene
