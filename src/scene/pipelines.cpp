#include "scene/pipelines.hpp"

#include "geometry/outline/limits.hpp"
#include "scene/machine/machine.hpp"
#include "scene/merged/merged.hpp"
#include "scene/picture/picture.hpp"
#include "scene/write/dxf_layers.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {
namespace {

// False if all of the nodes are wholly transparent.
bool shows_anything(const Nodes& nodes) {
  return any_of(nodes, [](const Node& node) {
    const auto* const group = std::get_if<Group>(&node.content);
    return group == nullptr ||
           (group->opacity > 0 && (group->effect || shows_anything(group->children)));
  });
}

std::vector<Share> shares_of(const Scene& scene, PassContext& context, Sight sight) {
  std::vector<Share> shares;
  if (context.plan.split == SplitMode::layer) {
    shares = by_layer(scene.nodes, sight == Sight::picture);
    if (shares.size() == 1 && shares[0].name.empty()) {
      context.log.say(npos, messages::no_layers());
    }
  } else if (context.plan.split == SplitMode::color) {
    for_each_painted<KeptNode>(scene.nodes, [&](const Node&, const KeptNode& kept) {
      context.log.say(kept.offset, messages::colorless());
    });
    shares = by_color(scene.nodes, sight == Sight::picture);
  }
  return shares;
}

std::vector<Share> run_on_each(std::vector<Share> shares, const std::function<Pass>& pass,
                               Scene& scene, PassContext& context) {
  context.is_part = true;
  for (Share& share : shares) {
    std::swap(scene.nodes, share.nodes);
    pass(scene, context);
    std::swap(scene.nodes, share.nodes);
  }
  context.is_part = false;
  std::erase_if(shares, [](const Share& share) { return !holds_anything(share.nodes); });
  return shares;
}

void drop_what_is_not_wanted(Scene& scene, PassContext& context) {
  const auto* const merge = std::get_if<MergePlan>(&context.plan.result);
  const bool picks_later = merge != nullptr
                               ? merge->is_for_a_machine
                               : std::holds_alternative<MachinePlan>(context.plan.result);
  if (context.plan.picks.go_by(Pick::Kind::color) && !picks_later) {
    pick_colors(scene, context);
  }
  context.had_ink = shows_anything(scene.nodes);
  drop_unseen(scene, context);
}

// The parts of a picture or a job are those of the whole result, so that they fit together.
std::vector<Share> run(Scene& scene, PassContext& context, const PicturePlan& picture) {
  make_picture(scene, context, picture);
  return run_on_each(shares_of(scene, context, Sight::picture), fold_groups, scene, context);
}

std::vector<Share> run(Scene& scene, PassContext& context, const MachinePlan& machine) {
  make_job(scene, context, machine);
  std::vector<Share> shares = context.plan.split == SplitMode::operation
                                  ? by_operation(scene.nodes, context.plan.widths_are_operations,
                                                 machine.operations.has_value())
                                  : shares_of(scene, context, Sight::tool);
  const auto arrange = [](Scene& part, PassContext& own) {
    fold_groups(part, own);
    if (!own.plan.has_pen) { // vpype would take the new group for a pen
      group_late_paths(part.nodes);
    }
  };
  arrange(scene, context);
  return run_on_each(std::move(shares), arrange, scene, context);
}

std::vector<Share> run(Scene& scene, PassContext& context, const MergePlan& merge) {
  const auto merge_all = [&](Scene& part, PassContext& own) {
    make_merged_shape(part, own, merge);
  };
  const SplitMode split = context.plan.split;
  const bool splits = split == SplitMode::layer || split == SplitMode::color;
  const bool picks = merge.is_for_a_machine && context.plan.picks.go_by(Pick::Kind::color);
  if (merge.is_for_a_machine) {
    fix_strokes(scene, context);
  }
  if (picks) {
    drop_unpicked_extras(scene, context);
  }
  if (splits || picks) {
    reduce_to_paths(scene, context, {.shows_colors = true});
    drop_backgrounds(scene, context); // or it would swallow all else of its colour
  }
  if (picks) {
    hide_unpicked(scene, context, Sight::picture);
  }
  if (merge.is_for_a_machine) {
    blacken_current_color(scene, context);
  }
  if (picks && split != SplitMode::color) {
    drop_higher_covers(scene.nodes, context.plan.picks);
  }
  if (!splits) {
    merge_all(scene, context);
    return {};
  }
  std::vector<Share> shares =
      run_on_each(split == SplitMode::color ? stacked_colors(scene.nodes)
                                            : shares_of(scene, context, Sight::picture),
                  merge_all, scene, context);
  scene.nodes.clear();
  for (const Share& share : shares) {
    append_all(scene.nodes, share.nodes);
  }
  require_something_left(scene, context);
  return shares;
}

Phrase way_around_a_limit(const MergePlan* merge) {
  return merge != nullptr
             ? phrase("{} alone, without {} or a font target, keeps the shapes apart",
                      Flag{"flatten"}, Flag{"merge"})
             : phrase("{}, in place of flattening, leaves strokes and clips as they are",
                      Flag{"normalize"});
}

// The names and paints that DXF cannot hold.
void announce_dxf_losses(Scene& scene, PassContext& context) {
  const DxfLayers layers(tool_paths_of(scene.nodes, context.plan.widths_are_operations),
                         context.plan.cuts_fills);
  for (const DxfLayers::Layer& layer : layers.all()) {
    if (!layer.renamed.empty()) {
      context.log.say(npos, messages::dxf_layer_name(excerpt(layer.renamed), layer.name));
    }
  }
  const double widest_pen = 1.01 * scene.page.millimetre(); // a wider stroke was drawn to be seen
  bool has_wide_stroke = false;
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    const Paint& paint = tool_paint(shape);
    if (paint.server || paint.color.alpha * shape.opacity < least_opaque) {
      context.log.say(shape.offset, messages::dxf_paint());
    }
    if (shape.stroke.is_visible() && width_in_space(shape) > widest_pen && !context.plan.has_pen &&
        !std::exchange(has_wide_stroke, true)) {
      context.log.say(shape.offset,
                      messages::dxf_width(
                          formatted("{:.3g} mm", width_in_space(shape) / scene.page.millimetre())));
    }
  });
}

// The same for JSON and Android, where no group fades or blends.
void announce_group_losses(Scene& scene, PassContext& context) {
  for_each_painted<Group>(scene.nodes, [&](const Node&, const Group& group) {
    if (!group.blend_mode.empty()) {
      context.log.say(group.offset, messages::lost_blend_mode(group.blend_mode));
    }
    if (group.opacity < 1) {
      context.log.say(group.offset, messages::spread_opacity());
    }
  });
}

} // namespace

std::vector<Share> run_pipeline(Scene& scene, const FlattenPlan& plan, FlattenLog& log) {
  const auto* const merge = std::get_if<MergePlan>(&plan.result);
  const ErrorBudget budget(scene.page, plan, merge != nullptr && merge->is_glyph);
  PassContext context{plan, log, {budget, log, plan.threads}};
  std::vector<Share> shares;
  try {
    drop_what_is_not_wanted(scene, context);
    shares =
        std::visit([&](const auto& result) { return run(scene, context, result); }, plan.result);
  } catch (const OutlineLimit& limit) {
    throw InputError(phrase("at {}, {}; {}", log.name_at(log.outlined_offset), limit.reason,
                            way_around_a_limit(merge)),
                     log.outlined_offset);
  }

  if (plan.measures_work) {
    if (plan.page.placing.trims && !plan.picks.only.empty() && plan.split == SplitMode::none) {
      log.say(npos, messages::trimmed_pick());
    }
    measure_toolpath(scene, context);
  }
  if (plan.format == OutputFormat::json || plan.format == OutputFormat::android) {
    announce_group_losses(scene, context);
  } else if (plan.format != OutputFormat::svg) {
    announce_dxf_losses(scene, context);
  }
  return shares;
}

} // namespace svgnorm::scene
