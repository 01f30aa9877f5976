#include "base/format.hpp"
#include "flatten/merged/merged.hpp"
#include "flatten/shared/ink.hpp"
#include "flatten/shared/path_rounder.hpp"
#include "outline/pinches.hpp"
#include "outline/rebuild.hpp"
#include "outline/set_operations.hpp"
#include "outline/shared_edges.hpp"

namespace svgnorm {
namespace {

void note_losses(const Nodes& nodes, FlattenLog& log) {
  for (const Node& node : nodes) {
    if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
      if (shape->is_non_scaling && shape->stroke.is_visible()) {
        log.drop(Leftover::non_scaling_stroke, shape->offset);
      }
    } else if (const auto* const group = std::get_if<Group>(&node.content)) {
      if (!group->blend_mode.empty() && !only_darkens(group->blend_mode)) {
        log.note_about(
            group->offset,
            formatted("has the blend mode {}, and is merged as if it had none", group->blend_mode));
      }
      if (group->clip_or_mask && !is_hard(*group->clip_or_mask)) {
        log.drop(Leftover::mask, group->clip_or_mask->offset);
      }
      note_losses(group->children, log);
    }
  }
}

// The decimals of the path, if it is one that a merge gives. Rounding may have let its edges graze
// each other, or the page's. Mending that would change the file on every run, and nothing that can
// be seen.
std::optional<int> decimals_if_merged(const Scene& scene, Outliner& outliner) {
  const ErrorBudget& budget = outliner.budget();
  const PathNode* const shape =
      scene.nodes.size() == 1 ? std::get_if<PathNode>(&scene.nodes[0].content) : nullptr;
  if (shape == nullptr || shape->stroke.is_visible() || shape->to_space != Affine{} ||
      shape->fill_rule != FillRule::nonzero ||
      !std::all_of(shape->path->begin(), shape->path->end(),
                   [](const Contour& contour) { return contour.is_closed; }) ||
      !scene.page.box().grown(2 * budget.tolerance()).contains(bounds_of(*shape->path))) {
    return std::nullopt;
  }
  int decimals = budget.decimals();
  while (!has_no_more_decimals(*shape->path, decimals)) {
    if (++decimals > budget.most_decimals()) {
      return std::nullopt;
    }
  }
  const double scale = times_power_of_ten(1, decimals);
  const bool can_be_parted = budget.most_decimals() > budget.decimals();
  if (has_shared_edges(*shape->path, scale, budget.tolerance()) ||
      (can_be_parted && !pinches_of(*shape->path, scale).empty())) {
    return std::nullopt;
  }
  const Region loops = chords_of(outliner.plane(), *shape->path, {});

  const double overlap = std::abs(area_of(outliner.plane(), loops) -
                                  area_of(outliner.plane(), union_of(outliner.plane(), loops)));
  constexpr double grazing_share = 0.04;
  return overlap <= grazing_share * perimeter_of(outliner.plane(), loops) * budget.tolerance()
             ? std::optional(decimals)
             : std::nullopt;
}

PathNode outline_on_page(Region ink, const Box& page, Outliner& outliner) {
  const ErrorBudget& budget = outliner.budget();
  Plane& plane = outliner.plane();
  if (!ink.empty() && !page.grown(budget.tolerance()).contains(bounds_of(plane, ink))) {
    ink = intersection(outliner.plane(), std::move(ink), chords_of(plane, rectangle(page), {}));
  }
  Path path = curves_of(plane, ink, budget.for_fitting());
  // A crack that the grid opened between two parts closes again when their curves come back.
  const double scale = times_power_of_ten(1, budget.most_decimals());
  for (int tries = 0; tries < 3 && has_shared_edges(path, scale, budget.tolerance()); ++tries) {
    ink = union_of(outliner.plane(), chords_of(plane, path, {}));
    path = curves_of(plane, ink, budget.for_fitting());
  }
  PathNode outline;
  outline.path = std::make_shared<const Path>(std::move(path));
  return outline;
}

// Notes the paint of the ink, while it decides what is ink.
class InkChooser {
public:
  InkChooser(FlattenLog& log, bool white_is_ink) : log_(log), white_is_ink_(white_is_ink) {}

  InkEffect operator()(const Paint& paint, double opacity, std::size_t offset) {
    const double alpha = mean_color(paint).alpha * opacity;
    const bool is_glare = is_white(paint) && !white_is_ink_ &&
                          mean_color(paint, MeanOver::length).alpha * opacity < 0.25;
    if (alpha < 0.5 || is_glare) {
      log_.drop(Leftover::faint_part, offset);
      return InkEffect::nothing;
    }
    if (is_white(paint) && !white_is_ink_) {
      if (paint.server && alpha < 1) {
        log_.note_about(offset, "has a white gradient that fades, and cuts a whole hole");
      }
      return InkEffect::cuts;
    }
    const bool differs = paint.server || (ink && color_text(*ink) != color_text(paint));
    if (differs || alpha < 1) {
      log_.drop(Leftover::color, offset);
    }
    is_mixed_ = is_mixed_ || differs;
    ink = is_mixed_ ? Paint{Paint::Kind::initial, {}} : ink.value_or(paint);
    ink->color.alpha = 1;
    return InkEffect::adds;
  }

  std::optional<Paint> ink;

private:
  FlattenLog& log_;
  bool white_is_ink_;
  bool is_mixed_ = false;
};

std::shared_ptr<const std::string> words_of(const Nodes& nodes) {
  std::string all;
  const Path* last = nullptr; // a fill and its stroke may be two nodes
  for_each_painted(nodes, [&](const Node&, const PathNode& shape) {
    if (shape.words && std::exchange(last, shape.path.get()) != shape.path.get()) {
      all.append(all.empty() ? "" : " ").append(*shape.words);
    }
  });
  return all.empty() ? nullptr : std::make_shared<const std::string>(std::move(all));
}

bool has_dark_ink(const Nodes& nodes, double opacity) {
  return std::any_of(nodes.begin(), nodes.end(), [&](const Node& node) {
    const auto is_dark = [&](const Paint& paint) {
      return paint.is_visible() && mean_color(paint).alpha * opacity >= 0.5 && !is_white(paint);
    };
    const auto* const shape = std::get_if<PathNode>(&node.content);
    const auto* const group = std::get_if<Group>(&node.content);
    return shape != nullptr
               ? is_dark(shape->fill) || is_dark(shape->stroke)
               : group != nullptr && has_dark_ink(group->children, opacity * group->opacity);
  });
}

} // namespace

void merge_ink(Scene& scene, PassContext& context) {
  Nodes& nodes = scene.nodes;
  Outliner& outliner = context.outliner;
  FlattenLog& log = context.log;
  note_losses(nodes, log);
  const bool white_is_ink = !has_dark_ink(nodes, 1);
  if (!white_is_ink) {
    announce_lone_white(nodes, outliner, log);
  }
  InkChooser chooser(log, white_is_ink);
  PathNode merged;
  if (const std::optional<int> decimals = decimals_if_merged(scene, outliner)) {
    merged = std::get<PathNode>(nodes[0].content);
    merged.decimals = *decimals;
    chooser(merged.fill, 1, merged.offset);
  } else {
    outliner.notes_folds = false;
    outliner.plane().draws_coarsely = true;
    merged =
        outline_on_page(ink_of(nodes, outliner, std::ref(chooser)), scene.page.box(), outliner);
  }
  merged.words = merged.words ? merged.words : words_of(nodes);
  merged.is_merged = true;
  merged.fill = chooser.ink.value_or(Paint{});
  nodes.clear();
  nodes.push_back({std::move(merged)});
  drop_empty(nodes);
}

} // namespace svgnorm
