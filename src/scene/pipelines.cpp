#include "scene/pipelines.hpp"
#include "geometry/outline/limits.hpp"
#include "scene/format_losses.hpp"
#include "scene/machine/machine.hpp"
#include "scene/merged/merged.hpp"
#include "scene/picture/picture.hpp"
#include "support/format.hpp"

namespace svgnorm {
namespace {

// False if all of the nodes are wholly transparent.
bool shows_anything(const Nodes& nodes) {
  return std::any_of(nodes.begin(), nodes.end(), [](const Node& node) {
    const auto* const group = std::get_if<Group>(&node.content);
    return group == nullptr ||
           (group->opacity > 0 && (group->effect || shows_anything(group->children)));
  });
}

std::vector<Share> shares_of(const Scene& scene, PassContext& context) {
  const FlattenOptions& options = context.options;
  const bool is_a_job = options.strokes == StrokeMode::center;
  std::vector<Share> shares;
  if (options.split == SplitMode::layer) {
    shares = by_layer(scene.nodes, !is_a_job);
  } else if (options.split == SplitMode::color) {
    for_each_painted<KeptNode>(scene.nodes, [&](const Node&, const KeptNode& kept) {
      context.log.say(kept.offset, messages::colorless());
    });
    shares = by_color(scene.nodes, !is_a_job);
  }
  if (options.split == SplitMode::layer && shares.size() == 1 && shares[0].name.empty()) {
    context.log.say(npos, messages::no_layers());
  }
  return shares;
}

void run_on_each(std::vector<Share>& shares, Pass* pass, Scene& scene, PassContext& context) {
  context.is_part = true;
  for (Share& share : shares) {
    std::swap(scene.nodes, share.nodes);
    pass(scene, context);
    std::swap(scene.nodes, share.nodes);
  }
  context.is_part = false;
  std::erase_if(shares, [](const Share& share) { return !holds_anything(share.nodes); });
}

// The parts of a picture or a job are those of the whole result, so that they fit together.
std::vector<Share> split_after(Pass* pipeline, Scene& scene, PassContext& context) {
  pipeline(scene, context);
  std::vector<Share> shares = shares_of(scene, context);
  run_on_each(shares, fold_groups, scene, context);
  return shares;
}

std::vector<Share> merge_each(Scene& scene, PassContext& context) {
  reduce_to_paths(scene, context, {.shows_colors = true});
  drop_backgrounds(scene, context); // or it would swallow all else of its colour
  std::vector<Share> shares = shares_of(scene, context);
  run_on_each(shares, make_merged_shape, scene, context);
  scene.nodes.clear();
  for (const Share& share : shares) {
    scene.nodes.insert(scene.nodes.end(), share.nodes.begin(), share.nodes.end());
  }
  require_something_left(scene, context);
  return shares;
}

// The one place that asks what the result is for.
std::vector<Share> run_chosen(Scene& scene, PassContext& context) {
  const FlattenOptions& options = context.options;
  if (options.merge && (options.split == SplitMode::layer || options.split == SplitMode::color)) {
    return merge_each(scene, context);
  }
  return split_after(options.merge                           ? make_merged_shape
                     : options.strokes == StrokeMode::center ? make_job
                                                             : make_picture,
                     scene, context);
}

} // namespace

bool reads_lines(const FlattenOptions& options) {
  return !options.merge && options.strokes == StrokeMode::center &&
         options.unites != UnionMode::color;
}

std::vector<Share> run_pipeline(Scene& scene, const FlattenOptions& options,
                                const Accuracy& accuracy, Detail detail, FlattenLog& log,
                                std::size_t threads) {
  PassContext context{options,
                      detail,
                      log,
                      {ErrorBudget(scene.page, accuracy, options.target.fits_glyph), log, threads}};
  std::vector<Share> shares;
  try {
    pick_colors(scene, context);
    context.had_ink = shows_anything(scene.nodes);
    drop_unseen(scene, context);
    apply_mask_filters(scene, context);
    apply_even_masks(scene, context);
    shares = run_chosen(scene, context);
  } catch (const OutlineLimit& limit) {
    throw InputError(
        formatted(
            "at {}, {}; {}", log.name_at(log.outlined_offset), limit.what(),
            options.merge
                ? "--flatten alone, without --merge or a font target, keeps the shapes apart"
                : "--normalize, in place of flattening, leaves strokes and clips as they are"),
        log.outlined_offset);
  }
  if ((options.strokes == StrokeMode::center && !options.merge) || options.target.is_machine ||
      options.order != TrackOrder::as_drawn || options.writes_dxf()) {
    measure_toolpath(scene, context);
  }
  if (options.format != OutputFormat::svg) {
    (options.writes_dxf() ? announce_dxf_losses : announce_json_losses)(scene, context);
  }
  return shares;
}

} // namespace svgnorm
