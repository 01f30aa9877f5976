#include "flatten/job/job.hpp"
#include "outline/shared_edges.hpp"

namespace svgnorm {
namespace {

struct LayeredPath {
  const PathNode* shape;
  std::string_view layer;
};

void collect_paths(const Nodes& nodes, std::string_view layer, std::vector<LayeredPath>& paths) {
  for (const Node& node : nodes) {
    if (const auto* const group = std::get_if<Group>(&node.content)) {
      collect_paths(group->children,
                    node.label && !node.label->layer.empty() ? node.label->layer : layer, paths);
    } else if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
      paths.push_back({shape, layer});
    }
  }
}

bool are_lines_of_one_operation(const LayeredPath& a, const LayeredPath& b) {
  return a.shape->stroke.is_visible() && b.shape->stroke.is_visible() && a.layer == b.layer &&
         tool_color(*a.shape) == tool_color(*b.shape);
}

} // namespace

void announce_doubled(Scene& scene, PassContext& context) {
  const ErrorBudget& budget = context.outliner.budget();
  std::vector<LayeredPath> paths;
  collect_paths(scene.nodes, "", paths);
  SharedEdgeFinder finder(times_power_of_ten(1, budget.decimals()), 10 * budget.tolerance());
  for (std::size_t index = 0; index < paths.size(); ++index) {
    finder.add(*paths[index].shape->path, index);
  }
  if (const std::optional<SharedEdgeFinder::Owners> owners = finder.find()) {
    const LayeredPath& one = paths[owners->first];
    const LayeredPath& other = paths[owners->second];
    const bool can_dedupe = !context.options.dedupe && are_lines_of_one_operation(one, other);
    context.log.say(std::max(one.shape->offset, other.shape->offset),
                    can_dedupe ? messages::doubled_line() : messages::doubled_edge());
  }
}

} // namespace svgnorm
