#include "geometry/outline/rebuild.hpp"
#include "geometry/outline/region_index.hpp"
#include "geometry/outline/set_operations.hpp"
#include "geometry/outline/shared_edges.hpp"
#include "geometry/outline/stroker.hpp"
#include "scene/machine/machine.hpp"
#include "scene/merged/merged.hpp"
#include "scene/passes/effects/effects.hpp"
#include "scene/passes/ink.hpp"
#include "scene/passes/path_rounder.hpp"
#include "scene/passes/spell_labels.hpp"

namespace svgnorm::scene {
namespace {

// With no gaps for dashes, and grown by `margin`.
Region region_of(const PathNode& shape, Outliner& outliner, double margin) {
  Region all = shape.fill.is_visible() ? outliner.fill_region(shape) : Region();
  StrokeStyle pen = shape.stroke_style;
  pen.width =
      (shape.stroke.is_visible() ? pen.width : 0) + 2 * margin / shape.to_space.largest_scale();
  if (pen.width > 0) {
    add_to(all, stroke_region(outliner.plane(), *shape.path, pen, shape.to_space));
  }
  return all;
}

struct Parts {
  std::vector<const PathNode*> white;
  std::vector<const PathNode*> dark;
};

void collect(const Nodes& nodes, double opacity, Parts& parts) {
  for (const Node& node : nodes) {
    if (const auto* const group = std::get_if<Group>(&node.content)) {
      collect(group->children, opacity * group->opacity, parts);
    } else if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
      const auto counts = [&](const Paint& paint, bool as_white) {
        return paint.is_visible() && !paint.only_hides &&
               mean_color(paint).alpha * opacity >= 0.5 && is_white(paint) == as_white;
      };
      if (counts(shape->fill, false) || counts(shape->stroke, false)) {
        parts.dark.push_back(shape);
      } else if (counts(shape->fill, true) || counts(shape->stroke, true)) {
        parts.white.push_back(shape);
      }
    }
  }
}

void note_losses(const Nodes& nodes, FlattenLog& log) {
  for_each_painted(nodes, [&](const Node&, const PathNode& shape) {
    if (shape.is_non_scaling && shape.stroke.is_visible()) {
      log.drop(Leftover::non_scaling_stroke, shape.offset);
    }
  });
  for_each_painted<Group>(nodes, [&](const Node&, const Group& group) {
    if (!group.blend_mode.empty() && !only_darkens(group.blend_mode)) {
      log.say(group.offset, messages::lost_blend_mode(group.blend_mode));
    }
    if (group.clip_or_mask && !is_hard(*group.clip_or_mask)) {
      log.drop(Leftover::mask, group.clip_or_mask->offset);
    }
  });
}

// The decimals of the scene's one path, if the final check passes it as it stands.
std::optional<int> decimals_if_sound(const Scene& scene, const PassContext& context,
                                     const MergePlan& merge) {
  const ErrorBudget& budget = context.outliner.budget();
  const PathNode* const shape = lone_path_in(scene.nodes);
  if (shape == nullptr || shape->stroke.is_visible() || shape->fill.only_hides ||
      shape->to_space != Affine{} || shape->fill_rule != FillRule::nonzero ||
      !all_of(*shape->path, [](const Contour& contour) { return contour.is_closed; }) ||
      !scene.page.frame().grown(2 * budget.tolerance()).contains(bounds_of(*shape->path))) {
    return std::nullopt;
  }
  int decimals = budget.decimals();
  while (!has_no_more_decimals(*shape->path, decimals)) {
    if (++decimals > budget.most_decimals()) {
      return std::nullopt;
    }
  }
  return is_sound(*shape->path, decimals, context.outliner.budget(), merge)
             ? std::optional(decimals)
             : std::nullopt;
}

Region on_page(Region ink, const Scene& scene, PassContext& context) {
  Outliner& outliner = context.outliner;
  Plane& plane = outliner.plane();
  const Box page = scene.page.frame();
  if (lies_within(plane, ink, page.grown(outliner.budget().tolerance()))) {
    return ink;
  }
  if (context.plan.cuts_parts) {
    warn_of_trimmed_shapes(scene, context);
  }
  // Many icons pass their edge by a rounding error, which is nobody's work.
  if (!lies_within(plane, ink, page.grown(page.larger_side() / 100))) {
    outliner.log().lose(npos, messages::losses::ink_off_page);
  }
  return intersection(plane, std::move(ink), chords_of(plane, rectangle(page), {}));
}

// Notes the paint of the ink, while it decides what is ink.
class InkChooser {
public:
  InkChooser(FlattenLog& log, bool white_is_ink) : log_(log), white_is_ink_(white_is_ink) {}

  InkEffect operator()(const Paint& paint, double opacity, std::size_t offset) {
    const double alpha = mean_color(paint).alpha * opacity;
    if (paint.only_hides) {
      return alpha < 0.5 ? InkEffect::nothing : InkEffect::cuts;
    }
    const bool cuts = is_white(paint) && !white_is_ink_;
    // White that fades away is a gleam, and no hole.
    const bool is_gleam =
        cuts && paint.server && any_of(colors_of(paint), [&](const Channels& color) {
          return color[alpha_channel] * opacity < 0.5;
        });
    if (alpha < 0.5 || is_gleam) {
      log_.drop(Leftover::faint_part, offset);
      return InkEffect::nothing;
    }
    if (cuts) {
      return InkEffect::cuts;
    }
    const bool differs = paint.server || (ink && color_text(*ink) != color_text(paint));
    if (differs || alpha < 1) {
      log_.lose(offset, messages::losses::colors);
      has_shades = true;
    }
    is_mixed_ = is_mixed_ || differs;
    ink = is_mixed_ ? Paint{Paint::Kind::initial, {}} : ink.value_or(paint);
    ink->color.alpha = 1;
    return InkEffect::adds;
  }

  std::optional<Paint> ink;
  bool has_shades = false;

private:
  FlattenLog& log_;
  bool white_is_ink_;
  bool is_mixed_ = false;
};

SharedMarks common_marks(const Nodes& nodes, FlattenLog& log) {
  std::optional<SharedMarks> common;
  bool differs = false;
  for_each_painted(nodes, [&](const Node&, const PathNode& shape) {
    const Marks& first = marks_in(common ? *common : common.emplace(shape.marks));
    if (first.attributes != marks_in(shape.marks).attributes ||
        first.link != marks_in(shape.marks).link) {
      log.say(shape.offset, messages::merged_attributes());
      differs = true;
    }
  });
  return differs ? nullptr : common.value_or(nullptr);
}

std::shared_ptr<const Words> words_left_in(const PathNode& merged, const Nodes& nodes,
                                           double tolerance) {
  LetterFinder finder({&merged}, tolerance);
  std::string all;
  const Path* last = nullptr; // a fill and its stroke may be two nodes
  for_each_painted(nodes, [&](const Node&, const PathNode& shape) {
    if (shape.words && std::exchange(last, shape.path.get()) != shape.path.get()) {
      all.append(" ").append(finder.what_is_left_of(*shape.words, merged.path));
    }
  });
  return final_words(with_single_spaces(all));
}

} // namespace

bool white_is_ink(const Nodes& nodes, const Outliner& outliner, FlattenLog& log) {
  Parts parts;
  collect(nodes, 1, parts);
  if (parts.white.empty() || parts.dark.empty()) {
    return parts.dark.empty();
  }
  Outliner own(outliner.budget(), log); // so that these chords do not count toward the limit
  Plane& plane = own.plane();
  const double tolerance = own.budget().tolerance();
  const BoxTree tree(
      list_of(parts.dark.size(), [&](std::size_t i) { return stroke_bounds(*parts.dark[i]); }));
  std::vector<std::optional<RegionIndex>> inks(parts.dark.size());
  const auto lone = find_if(parts.white, [&](const PathNode* white) {
    const Box box = stroke_bounds(*white).grown(tolerance);
    const Region region = region_of(*white, own, tolerance);
    return !tree.any_meeting(box, [&](std::size_t i) {
      std::optional<RegionIndex>& ink = inks[i];
      RegionIndex& index =
          ink ? *ink : ink.emplace(plane, union_of(plane, region_of(*parts.dark[i], own, 0)));
      return !intersection(plane, region, index.near(box).region).empty();
    });
  });
  if (lone != parts.white.end()) {
    log.drop(Leftover::white_part, (*lone)->offset);
  }
  return false;
}

std::shared_ptr<const Path> outline_of(const Region& ink, Outliner& outliner) {
  const ErrorBudget& budget = outliner.budget();
  Plane& plane = outliner.plane();
  Path path = curves_of(plane, ink, budget.for_fitting());
  // A crack that the grid opened between two parts closes again when their curves come back.
  if (has_shared_edges(path, times_power_of_ten(1, budget.most_decimals()), budget.tolerance())) {
    path = curves_of(plane, union_of(plane, chords_of(plane, path, {})), budget.for_fitting());
  }
  return std::make_shared<const Path>(std::move(path));
}

void merge_ink(Scene& scene, PassContext& context, const MergePlan& merge) {
  Nodes& nodes = scene.nodes;
  Outliner& outliner = context.outliner;
  FlattenLog& log = context.log;
  note_losses(nodes, log);
  InkChooser chooser(log, white_is_ink(nodes, outliner, log));
  PathNode merged;
  if (const std::optional<int> decimals = decimals_if_sound(scene, context, merge)) {
    merged = std::get<PathNode>(nodes[0].content);
    merged.decimals = *decimals;
    chooser(merged.fill, 1, merged.offset);
  } else {
    outliner.plane().draws_coarsely = true;
    merged.path =
        outline_of(on_page(ink_of(nodes, outliner, std::ref(chooser)), scene, context), outliner);
  }
  if (context.plan.cuts_parts) {
    announce_paths_off_page(context);
    warn_of_thin_strips(scene, *merged.path, context);
  }
  drop_mere_covers(nodes);
  if (chooser.has_shades && paints_may_overlap(nodes, -outliner.budget().tolerance())) {
    warn_of_vanished_shapes(nodes, merged, outliner);
  }
  merged.marks = common_marks(nodes, log);
  merged.fill = chooser.ink.value_or(Paint{});
  merged.words = words_left_in(merged, nodes, outliner.budget().as_printed());
  nodes.clear();
  nodes.push_back({std::move(merged)});
  drop_empty(nodes);
}

} // namespace svgnorm::scene
