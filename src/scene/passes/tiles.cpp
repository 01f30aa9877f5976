#include "scene/passes/passes.hpp"

namespace svgnorm {
namespace {

void add_tiles_in(Nodes& nodes, std::set<const Tile*>& seen, std::vector<Tile*>& tiles) {
  const auto look_in = [&](const Paint& paint) {
    const auto* const pattern = server_of<Pattern>(paint);
    if (pattern != nullptr && paint.is_visible() && seen.insert(pattern->content.get()).second) {
      add_tiles_in(pattern->content->nodes, seen, tiles);
      tiles.push_back(pattern->content.get());
    }
  };
  for (Node& node : nodes) {
    if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
      look_in(shape->fill);
      look_in(shape->stroke);
    } else if (const auto* const kept = std::get_if<KeptNode>(&node.content)) {
      std::for_each(kept->paints.begin(), kept->paints.end(), look_in);
    } else {
      auto& group = std::get<Group>(node.content);
      if (group.clip_or_mask) {
        add_tiles_in(group.clip_or_mask->content, seen, tiles);
      }
      add_tiles_in(group.children, seen, tiles);
    }
  }
}

} // namespace

std::vector<Tile*> tiles_of(Scene& scene) {
  std::set<const Tile*> seen;
  std::vector<Tile*> tiles;
  if (scene.has_patterns) {
    add_tiles_in(scene.nodes, seen, tiles);
  }
  return tiles;
}

} // namespace svgnorm
