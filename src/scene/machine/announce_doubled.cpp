#include "geometry/outline/shared_edges.hpp"
#include "scene/machine/machine.hpp"
#include "scene/model/operation_keys.hpp"

namespace svgnorm {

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

} // namespace svgnorm
