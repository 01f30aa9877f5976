#include "geometry/outline/limits.hpp"
#include "geometry/outline/shared_edges.hpp"
#include "scene/machine/machine.hpp"
#include "scene/machine/operations.hpp"
#include "scene/model/operation_keys.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {

LooseWork first_loose(std::span<const Sheet::Line> lines, const ErrorBudget& budget) try {
  const auto cut = find_if(lines, [](const Sheet::Line& line) { return line.cuts; });
  const auto first_cut = static_cast<std::size_t>(cut - lines.begin());
  // Two ends that met in the drawing may each have moved.
  Sheet sheet(lines.subspan(first_cut), budget.tolerance() / 4, 1.5 * budget.tolerance());
  LooseWork work;
  for (std::size_t line = lines.size() - first_cut; line-- > 0; sheet.undo(line)) {
    if (sheet.held_share(line) < mostly_held) {
      work = {LooseWork::Kind::found, first_cut + line};
    }
  }
  return work;
} catch (const OutlineLimit&) {
  return {LooseWork::Kind::unknown};
}

void check_for_loose_pieces(Scene& scene, PassContext& context, TrackOrder order) {
  std::vector<Sheet::Line> lines;
  std::vector<std::size_t> offsets;
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    for (const Contour& contour : *shape.path) {
      lines.push_back({&contour, shape.stroke.is_visible()});
      offsets.push_back(shape.offset);
    }
  });
  const LooseWork work = first_loose(lines, context.outliner.budget());
  if (work.kind == LooseWork::Kind::unknown) {
    context.log.say(npos, messages::unchecked_order());
  } else if (work.kind == LooseWork::Kind::found && context.plan.picks.only.size() > 1) {
    context.log.say(offsets[work.line], messages::picked_loose_work());
  } else if (work.kind == LooseWork::Kind::found) {
    const Point at = lines[work.line].contour->start;
    context.log.say(offsets[work.line],
                    (order == TrackOrder::inner
                         ? messages::loose_work
                         : messages::unsorted_loose_work)(formatted("{:.6g}, {:.6g}", at.x, at.y)));
  }
}

void announce_doubled(Scene& scene, PassContext& context, const MachinePlan& machine) {
  const ErrorBudget& budget = context.outliner.budget();
  const std::vector<ToolPath> paths =
      tool_paths_of(scene.nodes, context.plan.widths_are_operations);
  SharedEdgeFinder finder(times_power_of_ten(1, budget.decimals()), 10 * budget.tolerance());
  for (std::size_t index = 0; index < paths.size(); ++index) {
    if (!machine.scans_engravings || !paths[index].key.is_engraving) {
      finder.add(*paths[index].shape->path, index);
    }
  }
  if (const std::optional<SharedEdgeFinder::Owners> owners = finder.find()) {
    const ToolPath& one = paths[owners->first];
    const ToolPath& other = paths[owners->second];
    const std::size_t offset = std::max(one.shape->offset, other.shape->offset);
    const bool are_lines = !one.key.is_engraving && !other.key.is_engraving;
    if (machine.operations && one.key != other.key) {
      context.log.say(offset, messages::doubled_operations());
    } else {
      const bool can_dedupe =
          are_lines && one.key == other.key && !(machine.operations && machine.operations->dedupes);
      context.log.say(offset, can_dedupe ? messages::doubled_line() : messages::doubled_edge());
    }
  }
}

} // namespace svgnorm::scene
