#include "flatten/shared/passes.hpp"

namespace svgnorm {
namespace {

class TileFinder {
public:
  void look_in(const Nodes& nodes) {
    for (const Node& node : nodes) {
      if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
        look_in(shape->fill);
        look_in(shape->stroke);
      } else if (const auto* const group = std::get_if<Group>(&node.content)) {
        if (group->clip_or_mask) {
          look_in(group->clip_or_mask->content);
        }
        look_in(group->children);
      } else {
        for (const Paint& paint : std::get<KeptNode>(node.content).paints) {
          look_in(paint);
        }
      }
    }
  }

  std::vector<Tile*> tiles;

private:
  void look_in(const Paint& paint) {
    const auto* const pattern = server_of<Pattern>(paint);
    if (pattern != nullptr && paint.is_visible() && seen_.insert(pattern->content.get()).second) {
      look_in(pattern->content->nodes);
      tiles.push_back(pattern->content.get());
    }
  }

  std::set<const Tile*> seen_;
};

} // namespace

std::vector<Tile*> tiles_of(const Scene& scene) {
  TileFinder finder;
  if (scene.has_patterns) {
    finder.look_in(scene.nodes);
  }
  return std::move(finder.tiles);
}

} // namespace svgnorm
