#include "scene/machine/machine.hpp"

#include "scene/model/parts.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {
namespace {

constexpr Sight sight = Sight::tool;

// Afterwards the shapes are the lines and the ink, still whole.
WhiteLines choose_work(Scene& scene, PassContext& context, const MachinePlan& machine) {
  const bool unites_colors = machine.unites == UnionMode::color;
  const bool picks = context.plan.picks.go_by(Pick::Kind::color) ||
                     (context.plan.reads_unpicked && !context.plan.picks.only.empty());
  if (picks) {
    drop_unpicked_extras(scene, context);
  }
  fix_strokes(scene, context);
  reduce_to_paths(scene, context,
                  {.shows_colors = unites_colors, .unites_glyphs = !unites_colors, .sight = sight});
  drop_hidden_letters(scene, context, sight);
  if (unites_colors) {
    blacken_current_color(scene, context);
    drop_backgrounds(scene, context);
    unite_colors(scene, context, sight);
  }
  fix_strokes(scene, context); // of the patterns that are now paths
  WhiteLines white_lines = tell_ink_from_lines(scene, context, machine);
  if (machine.stroked_fills == StrokedFills::dropped_with_a_warning) {
    announce_lost_fills(scene, context);
  }
  if (picks) {
    hide_unpicked(scene, context, sight);
  }
  blacken_current_color(scene, context);
  choose_lines(scene, context, machine);
  if (machine.draws_hairlines) {
    make_hairlines(scene, context);
  }
  return white_lines;
}

void cut_to_what_shows(Scene& scene, PassContext& context, const MachinePlan& machine,
                       const WhiteLines& white_lines) {
  outline_ink_strokes(scene, context);
  if (machine.unites == UnionMode::path) {
    unite_paths(scene, context, sight);
  }
  clip_lines(scene, context);
  drop_backgrounds(scene, context);
  crop_lines(scene, context);
  drop_backgrounds(scene, context); // cropping may have made one
  split_dashes(scene, context);
  if (machine.covering == Covering::hides_all) {
    occlude(scene, context);
  } else if (machine.covering == Covering::cuts_out_fills) {
    cut_out_covered_fills(scene, context, white_lines);
  }
  drop_mere_covers(scene.nodes);
  if (machine.welds_engravings) {
    weld_engravings(scene, context);
  }
}

} // namespace

void make_job(Scene& scene, PassContext& context, const MachinePlan& machine) {
  const bool unites_colors = machine.unites == UnionMode::color;
  const OperationsPlan operations = machine.operations.value_or(OperationsPlan{});
  const WhiteLines white_lines = choose_work(scene, context, machine);
  const Nodes drawn = machine.checks_picture ? copy_of(scene.nodes) : Nodes();
  cut_to_what_shows(scene, context, machine, white_lines);
  direct_contours(scene, context, sight);
  // The borders of united colours are fitted already.
  finish_lines(scene, context, machine.operations, context.plan.fits_arcs && !unites_colors);
  if (context.plan.picks.only.size() > 1) {
    order_as_picked(scene, context);
  }
  spell_labels(scene, context);
  convert_and_round(scene, context);
  drop_collapsed(scene, context, FlatContours::dropped);
  if (unites_colors) {
    fit_fills_for_solids(scene, context);
  }
  fold_groups(scene, context);

  if (machine.unites != UnionMode::none) {
    check_unions(scene, context, machine.unites);
  }
  if (machine.checks_picture) {
    check_picture(scene, drawn, operations.gap ? tolerance_on(scene.page, operations.gap) : 0,
                  context);
  }
  if (machine.checks_order) {
    check_for_loose_pieces(scene, context, operations.order);
  }
  if (context.plan.fits_arcs && !context.plan.widths_are_operations) {
    announce_faceted_circles(scene, context);
  }
  announce_doubled(scene, context, machine);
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

void group_late_paths(Nodes& nodes) {
  Nodes arranged;
  bool is_after_a_group = false;
  bool is_gathering = false;
  for (Node& node : nodes) {
    if (auto* const group = std::get_if<Group>(&node.content)) {
      group_late_paths(group->children);
      is_after_a_group = true;
      is_gathering = false;
    } else if (is_after_a_group && !std::exchange(is_gathering, true)) {
      arranged.push_back({Group{}});
    }
    (is_gathering ? std::get<Group>(arranged.back().content).children : arranged)
        .push_back(std::move(node));
  }
  nodes = std::move(arranged);
}

} // namespace svgnorm::scene
