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
  for (std::size_t line = lines.size(); line-- > first_cut;) {
    const Sheet::Run run = sheet.run_of(line - first_cut);
    if (sheet.held_share(run, lines[line].cuts) < mostly_held) {
      work = {LooseWork::Kind::found, line};
    }
    if (lines[line].cuts) {
      sheet.undo(run);
    }
  }
  return work;
} catch (const OutlineLimit&) {
  return {LooseWork::Kind::unknown};
}

namespace {

// That of the --only whose lines span the largest box. What is named before it only marks the
// material, or the user would not have put it there.
std::size_t rank_that_cuts(const Nodes& nodes) {
  std::map<std::size_t, Box> boxes;
  for_each_painted(nodes, [&](const Node&, const PathNode& shape) {
    boxes[marks_in(shape.marks).rank].add(
        shape.stroke.is_visible() ? bounds_of(*shape.path) : Box{}, {});
  });
  std::pair<double, std::size_t> largest;
  for (const auto& [rank, box] : boxes) {
    largest = std::max(largest, {box.size().x * box.size().y, rank});
  }
  return largest.second;
}

OperationKey without_layer(OperationKey key) {
  key.layer.clear();
  return key;
}

// Two colours or widths are meant for two settings, but two layers may be only two parts.
messages::Message words_for_doubled(const OperationKey& one, const OperationKey& other) {
  return one == other                                 ? messages::doubled_line()
         : without_layer(one) == without_layer(other) ? messages::doubled_layers()
                                                      : messages::doubled_settings();
}

} // namespace

void check_for_loose_pieces(Scene& scene, PassContext& context, TrackOrder order) {
  const std::size_t first_cutting =
      context.plan.picks.only.size() > 1 ? rank_that_cuts(scene.nodes) : 0;
  std::vector<Sheet::Line> lines;
  std::vector<std::size_t> offsets;
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    for (const Contour& contour : *shape.path) {
      lines.push_back(
          {&contour, shape.stroke.is_visible() && marks_in(shape.marks).rank >= first_cutting});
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
    context.log.say(
        offsets[work.line],
        messages::loose_work(
            formatted("{:.6g}, {:.6g}", at.x, at.y),
            order == TrackOrder::inner
                ? phrase("the lines there are too crowded for the {}", Flag{"tolerance"})
                : phrase("{} finds a safe order", Flag{"sort", "inner"})));
  }
}

void announce_doubled(Scene& scene, PassContext& context, const MachinePlan& machine) {
  const bool is_laser = context.plan.widths_are_operations;
  const bool dedupes = machine.operations && machine.operations->dedupes;
  if (dedupes && !is_laser) {
    return;
  }
  const ErrorBudget& budget = context.outliner.budget();
  const std::vector<ToolPath> paths = tool_paths_of(scene.nodes, is_laser);
  // Tells of one pair in each class, and returns whether there was any.
  const auto announce_within = [&](const auto& class_of) {
    std::map<OperationKey, SharedEdgeFinder> finders;
    for (std::size_t index = 0; index < paths.size(); ++index) {
      if (!paths[index].key.is_engraving) {
        finders
            .try_emplace(class_of(paths[index].key), times_power_of_ten(1, budget.decimals()),
                         10 * budget.tolerance())
            .first->second.add(*paths[index].shape->path, index);
      }
    }
    bool has_any = false;
    for (auto& [key, finder] : finders) {
      const std::optional<SharedEdgeFinder::Owners> owners = finder.find();
      has_any = has_any || owners;
      if (owners && (paths[owners->first].key != paths[owners->second].key || !dedupes)) {
        const ToolPath& one = paths[owners->first];
        const ToolPath& other = paths[owners->second];
        context.log.say(std::max(one.shape->offset, other.shape->offset),
                        words_for_doubled(one.key, other.key));
      }
    }
    return has_any;
  };
  if (!is_laser) {
    announce_within([](const OperationKey& key) { return key; });
  } else if (announce_within([](const OperationKey&) { return OperationKey{}; })) {
    announce_within(without_layer); // that pair may have hidden a graver one
  }
}

} // namespace svgnorm::scene
