#include "geometry/box_tree.hpp"
#include "scene/merged/merged.hpp"

namespace svgnorm::scene {
namespace {

// The colours in the order in which they first appear, which is that of the stack.
class Stack {
public:
  explicit Stack(const Nodes& nodes) {
    for (std::string& name : colors_in(nodes)) {
      if (levels_.try_emplace(name, names.size()).second) {
        names.push_back(std::move(name));
      }
    }
  }

  std::size_t level_of(const Paint& paint) const { return levels_.at(color_name(paint)); }

  std::vector<std::string> names;

private:
  std::map<std::string, std::size_t> levels_;
};

} // namespace

std::vector<Share> stacked_colors(Nodes nodes) {
  const Stack stack(nodes);
  part_colors(nodes);
  std::vector<const PathNode*> shapes;
  for_each_painted(nodes, [&](const Node&, const PathNode& shape) { shapes.push_back(&shape); });
  const auto boxes =
      transformed(shapes, [](const PathNode* shape) { return stroke_bounds(*shape); });
  const auto levels = transformed(
      shapes, [&](const PathNode* shape) { return stack.level_of(tool_paint(*shape)); });
  const BoxTree tree(boxes);
  std::size_t next = 0;
  std::vector<Share> shares = dealt_to_many(nodes, [&](const Node& node) {
    if (!std::holds_alternative<PathNode>(node.content)) {
      return std::vector<std::string>();
    }
    const std::size_t own = next++;
    std::set<std::string> homes{stack.names[levels[own]]};
    tree.for_each_meeting(
        boxes[own],
        [&](std::size_t below) { homes.insert(stack.names[std::max(levels[below], levels[own])]); },
        own);
    return std::vector(homes.begin(), homes.end());
  });
  for (Share& share : shares) {
    for_each_painted(share.nodes, [&](Node&, PathNode& shape) {
      for (Paint* const paint : {&shape.fill, &shape.stroke}) {
        paint->only_hides = paint->only_hides || color_name(*paint) != share.name;
      }
    });
  }
  std::erase_if(shares, [](const Share& share) {
    return !any_painted(share.nodes,
                        [](const PathNode& shape) { return !tool_paint(shape).only_hides; });
  });
  return shares;
}

void drop_higher_covers(Nodes& nodes, const Picks& picks) {
  const Stack stack(nodes);
  std::size_t highest = 0;
  const auto for_each_paint = [&](const auto& visit) {
    for_each_painted(nodes, [&](Node&, PathNode& shape) {
      for (Paint* const paint : {&shape.fill, &shape.stroke}) {
        if (paint->is_visible()) {
          visit(*paint);
        }
      }
    });
  };
  for_each_paint([&](const Paint& paint) {
    highest = std::max(highest, paint.only_hides ? 0 : stack.level_of(paint));
  });
  for_each_paint([&](Paint& paint) {
    if (paint.only_hides && stack.level_of(paint) > highest &&
        !(picks.only.empty() && is_white(paint))) {
      paint = {};
    }
  });
  drop_all_empty(nodes);
}

} // namespace svgnorm::scene
