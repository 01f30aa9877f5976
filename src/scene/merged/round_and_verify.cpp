#include "geometry/outline/limits.hpp"
#include "geometry/outline/shared_edges.hpp"
#include "geometry/outline/soundness.hpp"
#include "scene/merged/merged.hpp"
#include "scene/passes/path_rounder.hpp"

namespace svgnorm::scene {
namespace {

enum class Flaw : std::uint8_t { none, touch, overlap, unknown };

// A glyph must be simple. Any other shape may graze itself within the tolerance. It has no edge
// twice, and no pinch where that can be parted.
Flaw flaw_of(const Path& path, int decimals, const ErrorBudget& budget,
             const MergePlan& merge) try {
  if (const bool is_proven = is_simple(path); is_proven || merge.is_glyph) {
    return is_proven ? Flaw::none : Flaw::overlap;
  }
  if (overlaps_itself(path, budget.as_printed())) {
    return Flaw::overlap;
  }
  const double scale = times_power_of_ten(1, decimals);
  const bool touches =
      has_shared_edges(path, scale, budget.tolerance()) ||
      (budget.most_decimals() > budget.decimals() && !pinches_of(path, scale).empty());
  return touches ? Flaw::touch : Flaw::none;
} catch (const OutlineLimit&) {
  return Flaw::unknown;
}

} // namespace

bool is_sound(const Path& path, int decimals, const ErrorBudget& budget, const MergePlan& merge) {
  return flaw_of(path, decimals, budget, merge) == Flaw::none;
}

void round_and_verify(Scene& scene, PassContext& context, const MergePlan& merge) {
  auto* const shape = lone_path_in(scene.nodes);
  if (shape == nullptr || shape->stroke.is_visible()) { // so thin that it has become lines
    convert_and_round(scene, context);
    return;
  }
  const ErrorBudget& budget = context.outliner.budget();
  const bool can_part = !context.plan.fits_arcs; // an arc's end cannot move alone
  PathRounder rounder(scene, context);
  PathNode outline = *shape;
  rounder.round(*shape, budget, {});
  Flaw flaw = flaw_of(*shape->path, shape->decimals, budget, merge);
  double spent = 0;
  double parted_by = 0;
  // One more decimal frees most of rounding's share, which pays for the mending.
  for (bool is_finer = false; shape->decimals < budget.most_decimals() &&
                              (flaw == Flaw::overlap || (flaw == Flaw::touch && can_part));
       is_finer = true) {
    if (flaw == Flaw::overlap && is_finer) { // so it does not come from rounding
      Plane& plane = context.outliner.plane();
      outline.path =
          outline_of(union_of(plane, chords_of(plane, *shape->path, {})), context.outliner);
      spent += rounder.error() + parted_by;
    }
    outline.decimals = shape->decimals + 1;
    rounder.round(*shape = outline, budget, {});
    Path parted = *shape->path;
    parted_by = can_part ? part_at_pinches(parted, times_power_of_ten(1, shape->decimals)) : 0;
    shape->path = std::make_shared<const Path>(std::move(parted));
    flaw = flaw_of(*shape->path, shape->decimals, budget, merge);
  }
  rounder.record(*shape, "", spent + parted_by);
  if (flaw == Flaw::overlap) {
    context.log.say(npos,
                    merge.is_glyph ? messages::unsound_glyph() : messages::overlapping_shape());
  } else if (flaw == Flaw::unknown) {
    context.log.say(npos, messages::unchecked_shape());
  }
}

} // namespace svgnorm::scene
