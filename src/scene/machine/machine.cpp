#include "scene/machine/machine.hpp"

#include "scene/model/parts.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {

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

void order_as_picked(Scene& scene, PassContext& /*context*/) {
  std::vector<Share> shares = dealt(scene.nodes, [](const Node& node) {
    const auto* const shape = std::get_if<PathNode>(&node.content);
    const std::size_t of_layer = node.identity ? node.identity->rank : Marks::unpicked;
    return formatted("{:020}", shape != nullptr ? marks_in(shape->marks).rank : of_layer);
  });
  std::sort(shares.begin(), shares.end(),
            [](const Share& a, const Share& b) { return a.name < b.name; });
  scene.nodes.clear();
  for (Share& share : shares) {
    append_all(scene.nodes, std::move(share.nodes));
  }
}

void round_lines(Scene& scene, PassContext& context) {
  std::set<std::size_t> vanished;
  for_each_painted(scene.nodes,
                   [&](const Node&, const PathNode& shape) { vanished.insert(shape.offset); });
  convert_and_round(scene, context);
  drop_collapsed(scene, context, FlatContours::dropped);
  for_each_painted(scene.nodes,
                   [&](const Node&, const PathNode& shape) { vanished.erase(shape.offset); });
  if (!vanished.empty()) {
    context.log.say(*vanished.begin(), messages::vanished_speck());
  }
}

} // namespace svgnorm::scene
