#include "scene/machine/machine.hpp"

namespace svgnorm {

void make_job(Scene& scene, PassContext& context, const MachinePlan& machine) {
  constexpr Sight sight = Sight::tool;
  const bool unites_colors = machine.unites == UnionMode::color;
  reduce_to_paths(scene, context,
                  {.shows_colors = unites_colors, .unites_glyphs = !unites_colors, .sight = sight});
  drop_hidden_letters(scene, context, sight);
  if (unites_colors) {
    drop_backgrounds(scene, context);
    unite_colors(scene, context, sight);
  }
  if (machine.stroked_fills != StrokedFills::dropped) {
    (machine.stroked_fills == StrokedFills::engraved ? part_fills_from_lines
                                                     : announce_lost_fills)(scene, context);
  }
  choose_lines(scene, context, machine.covering);
  if (machine.unites == UnionMode::path) {
    unite_paths(scene, context, sight);
  }
  apply_clips(scene, context, SoftMasks::hardened, sight);
  drop_backgrounds(scene, context);
  crop_lines(scene, context, machine.of_a_cut_part);
  apply_clips(scene, context, SoftMasks::hardened, sight);
  drop_backgrounds(scene, context); // cropping may have made one
  split_dashes(scene, context);
  if (machine.covering != Covering::nothing) {
    (machine.covering == Covering::hides_all ? occlude : cut_out_covered_fills)(scene, context);
  }
  direct_contours(scene, context, sight);
  // The borders of united colours are fitted already.
  finish_lines(scene, context, machine.operations, context.plan.fits_arcs && !unites_colors);
  if (context.plan.picks.only.size() > 1) {
    order_as_picked(scene, context);
  }
  spell_labels(scene, context);
  round_lines(scene, context);
  fold_groups(scene, context);

  if (machine.unites != UnionMode::none) {
    check_unions(scene, context, machine.unites);
  }
  if (machine.checks_order) {
    check_for_loose_pieces(scene, context, machine.operations.value_or(OperationsPlan{}).order);
  }
  if (!unites_colors) { // whose neighbours share their edges, as asked
    announce_doubled(scene, context, machine);
  }
  announce_kept(scene, context);
  require_something_left(scene, context);
}

void finish_lines(Scene& scene, PassContext& context,
                  const std::optional<OperationsPlan>& operations, bool fits_arcs) {
  if (operations) {
    plan_operations(scene, context, *operations, fits_arcs);
  } else if (fits_arcs) {
    fit_to_arcs(scene, context);
  }
}

} // namespace svgnorm
