#include "scene/merged/merged.hpp"

#include "geometry/glyph/glyph.hpp"
#include "geometry/outline/soundness.hpp"
#include "scene/machine/machine.hpp"
#include "scene/passes/ink.hpp"
#include "scene/passes/path_rounder.hpp"

namespace svgnorm::scene {
namespace {

bool is_a_glyph(const Path& path, int decimals) {
  return has_no_more_decimals(path, decimals) && is_simple(path) &&
         all_of(path, [](const Contour& contour) {
           return all_of(contour.curves, [](const Curve& curve) {
             return curve.kind != Curve::Kind::cubic && split_at_extremes(curve).size() == 1;
           });
         });
}

} // namespace

void make_merged_shape(Scene& scene, PassContext& context, const MergePlan& merge) {
  const auto needs_colors = [](const Group& group) {
    return group.effect || !(group.blend_mode.empty() || only_darkens(group.blend_mode));
  };
  reduce_to_paths(scene, context,
                  {.skips_blending = !any_painted<Group>(scene.nodes, needs_colors)});
  merge_ink(scene, context, merge);
  finish_lines(scene, context, merge.operations, context.plan.fits_arcs);
  if (merge.is_glyph) {
    fit_glyph(scene, context);
  }
  round_and_verify(scene, context, merge);
  drop_collapsed(scene, context, FlatContours::dropped);
  if (merge.is_for_a_machine) {
    fit_fills_for_solids(scene, context);
  }
  require_something_left(scene, context);
}

void fit_glyph(Scene& scene, PassContext& context) {
  if (scene.nodes.empty()) {
    return;
  }
  const ErrorBudget& budget = context.outliner.budget();
  auto& shape = std::get<PathNode>(scene.nodes[0].content);
  const double scale = times_power_of_ten(1, budget.decimals());
  constexpr double largest_coordinate = 32767;
  if (scene.page.box().larger_side() > largest_coordinate) {
    context.log.say(npos, messages::huge_glyph());
  }
  if (is_a_glyph(*shape.path, budget.decimals())) {
    return;
  }
  Path outline = mapped(*shape.path, Affine::scaling(scale, scale));
  for (Contour& contour : outline) {
    for (Curve& curve : contour.curves) {
      curve.error *= scale;
      context.log.findings.counts.arcs += curve.is_arc() ? 1 : 0;
    }
  }
  Glyph glyph = glyph_of(outline, budget.tolerance() * scale);
  if (!glyph.is_sound) {
    context.log.say(npos, messages::unsound_glyph());
  }
  if (!glyph.path.empty()) {
    glyph.path[0].curves[0].error = glyph.error / scale; // the report takes the largest
  }
  shape.path =
      std::make_shared<const Path>(mapped(glyph.path, Affine::scaling(1 / scale, 1 / scale)));
}

} // namespace svgnorm::scene
