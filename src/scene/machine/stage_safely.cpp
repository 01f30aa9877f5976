#include "geometry/outline/limits.hpp"
#include "geometry/toolpath/track.hpp"
#include "scene/machine/operations.hpp"
#include "scene/passes/path_rounder.hpp"
#include "support/lists.hpp"
#include <map>

namespace svgnorm::scene {
namespace {

// That of the lines that span the largest box. Of two that span the same, the thinner or the later.
std::string outermost_color(const std::vector<Operation>& operations) {
  constexpr double same = 1.001;
  std::map<std::string, Box> boxes;
  OperationKey best;
  double most = -1;
  for (const auto& [key, layer, tracks] : operations) {
    if (key.is_engraving || tracks.empty()) {
      continue;
    }
    Box& box = boxes[key.color];
    for (const Track& track : tracks) {
      box.add(bounds_of(track.contour), {});
    }
    const double area = box.size().x * box.size().y;
    if (area > most * same || (area * same >= most && key.width <= best.width)) {
      most = area;
      best = key;
    }
  }
  return best.color;
}

// Of the outermost colour the thinnest line comes last, since that is what a laser cuts.
std::vector<Operation> in_working_order(std::vector<Operation> operations) {
  const std::string outermost = outermost_color(operations);
  std::vector<double> ranks;
  for (const auto& [key, layer, tracks] : operations) {
    const double own = key.is_engraving ? 0 : key.color != outermost ? 1 : 2 + 1 / (1 + key.width);
    ranks.push_back(!tracks.empty() ? own : ranks.empty() ? 0 : ranks.back());
  }
  const std::vector<std::size_t> order =
      order_by(ranks.size(), [&](std::size_t i) { return ranks[i]; });
  return list_of(order.size(), [&](std::size_t i) { return std::move(operations[order[i]]); });
}

// Two lines that nearly meet may cross once they are rounded, so the order goes by the printed
// ones.
Path printed_contours(std::span<const Operation> operations, MachineJob& job, const Scene& scene,
                      PassContext& context) {
  PathRounder rounder(scene, context);
  Path printed;
  for (const Operation& operation : operations) {
    for (const Track& track : operation.tracks) {
      PathNode line = job.owner_of(track);
      line.path = std::make_shared<const Path>(Path{track.contour});
      rounder.round(line, context.outliner.budget(), {});
      printed.push_back(line.path->empty() ? track.contour : line.path->front());
      for (Curve& curve : printed.back().curves) {
        curve.error = rounder.error();
      }
    }
  }
  return printed;
}

} // namespace

void stage_safely(MachineJob& job, const Scene& scene, PassContext& context) {
  std::vector<Operation> lines;
  std::vector<Operation> empty_layers;
  for (Operation& operation : in_working_order(std::exchange(job.operations, {}))) {
    const bool is_late =
        !operation.key.is_engraving && !(lines.empty() && operation.tracks.empty());
    (!is_late                   ? job.operations
     : operation.tracks.empty() ? empty_layers
                                : lines)
        .push_back(std::move(operation));
  }
  try {
    std::vector<Operation> reversed_job =
        peeled(lines, printed_contours(lines, job, scene, context), context.outliner.budget());
    std::move(reversed_job.rbegin(), reversed_job.rend(), std::back_inserter(job.operations));
  } catch (const OutlineLimit&) { // the check at the end tells of it
    append_all(job.operations, std::move(lines));
  }
  append_all(job.operations, std::move(empty_layers));
}

} // namespace svgnorm::scene
