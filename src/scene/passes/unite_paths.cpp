#include "geometry/outline/limits.hpp"
#include "geometry/outline/set_operations.hpp"
#include "geometry/outline/soundness.hpp"
#include "geometry/outline/stroker.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm::scene {
namespace {

void unite(PathNode& shape, Outliner& outliner, bool unites_overlaps) {
  if (!std::exchange(shape.is_glyphs, false) || shape.is_pen_strokes ||
      (shape.emboldening == 0 && !unites_overlaps)) {
    return;
  }
  Uniter uniter(outliner.plane());
  uniter.add(outliner.fill_region(shape), true);
  if (shape.emboldening > 0) {
    StrokeStyle pen;
    pen.width = std::exchange(shape.emboldening, 0);
    add_stroke(outliner.plane(), *shape.path, pen, shape.to_space, uniter);
  }
  // Back in its own coordinates, which its stroke needs.
  shape.path = std::make_shared<const Path>(
      mapped(*outliner.filled(uniter.take_resolved(), shape, {}).path, shape.to_space.inverse()));
}

} // namespace

void unite_glyphs(Scene& scene, PassContext& context, Reduction reduction) {
  if (scene.has_glyphs) {
    for_each_path(scene, context, [&](Node&, PathNode& shape, Outliner& here) {
      unite(shape, here, reduction.unites_glyphs);
    });
  }
}

void unite_paths(Scene& scene, PassContext& context, Sight sight) {
  Outliner& outliner = context.outliner;
  for_each_painted(scene.nodes, [&](Node& node, PathNode& shape) {
    if (!shape.fill.is_visible() ||
        !is_tangled(outliner.plane(), chords_of(outliner.plane(), *shape.path, shape.to_space))) {
      return;
    }
    PathNode united = outliner.filled(outliner.fill_region(shape), shape, shape.fill);
    if (sight == Sight::tool && shape.stroke_style.dashes.empty()) { // one line, around the fill
      move_into_space(shape);
      shape.path = united.path;
      shape.fill_rule = FillRule::nonzero;
      return;
    }
    Nodes parts = fill_and_stroke_of(shape);
    parts[0].content = std::move(united);
    replace_content(node, std::move(parts));
  });
  drop_all_empty(scene.nodes);
}

void fit_fills_for_solids(Scene& scene, PassContext& context) {
  const ErrorBudget& budget = context.outliner.budget();
  for_each_painted(scene.nodes, [&](Node&, PathNode& shape) {
    // An arc's end cannot move alone, and --precision leaves no room.
    if (shape.fill.is_visible() && !context.plan.fits_arcs &&
        budget.most_decimals() > budget.decimals() && !is_simple(*shape.path)) {
      shape.decimals = std::max(shape.decimals, budget.decimals() + 1);
      shape.path = std::make_shared<const Path>(
          fit_for_a_solid(*shape.path, times_power_of_ten(1, shape.decimals)));
    }
  });
}

void check_unions(Scene& scene, PassContext& context, UnionMode mode) try {
  const double depth = context.outliner.budget().as_printed();
  Path all;
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    if (shape.fill.is_visible() && mode == UnionMode::color) {
      append_all(all, *shape.path);
    } else if (shape.fill.is_visible() && crosses_itself(*shape.path, depth)) {
      context.log.say(shape.offset, messages::overlapping_shape());
    }
  });
  if (overlaps_itself(all, depth)) {
    context.log.say(npos, messages::overlapping_shape());
  }
} catch (const OutlineLimit&) {
  context.log.say(npos, messages::unchecked_shape());
}

} // namespace svgnorm::scene
