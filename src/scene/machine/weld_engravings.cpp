#include "geometry/box_tree.hpp"
#include "geometry/outline/by_halves.hpp"
#include "geometry/outline/limits.hpp"
#include "scene/machine/machine.hpp"
#include "scene/model/operation_keys.hpp"

namespace svgnorm::scene {
namespace {

using Shapes = std::vector<PathNode*>;

// Shapes of one operation that look the same where they overlap. The node is their layer, or the
// group that fades them.
using Kinds = std::map<std::tuple<const Node*, std::string, Marks>, std::size_t>;

void gather(Nodes& nodes, const Node* home, Kinds& kinds, std::vector<Shapes>& alike) {
  for (Node& node : nodes) {
    if (auto* const group = std::get_if<Group>(&node.content)) {
      const bool stands_apart = is_layer(node) || group->opacity < 1 || !group->blend_mode.empty();
      gather(group->children, stands_apart ? &node : home, kinds, alike);
    } else if (auto* const shape = std::get_if<PathNode>(&node.content);
               shape != nullptr && shape->is_area && !shape->fill.server &&
               is_opaque(shape->fill)) {
      const std::size_t kind =
          kinds.try_emplace({home, tool_color(shape->fill), marks_in(shape->marks)}, alike.size())
              .first->second;
      alike.resize(kinds.size());
      alike[kind].push_back(shape);
    }
  }
}

// The first takes the ink of all, if any two overlap.
void weld(const Shapes& near, const Outliner& outer) try {
  Outliner outliner(outer.budget(), outer.log()); // with all of the limit for these shapes
  Plane& plane = outliner.plane();
  Uniter uniter(plane);
  double apart = 0;
  for (const PathNode* const shape : near) {
    Region region = outliner.fill_region(*shape);
    apart += area_of(plane, region);
    uniter.add(std::move(region), true);
  }
  const Region united = uniter.take_resolved();
  const double tolerance = outliner.budget().tolerance();
  if (apart - area_of(plane, united) > tolerance * tolerance) {
    *near[0] = outliner.filled(united, *near[0], near[0]->fill);
    for (PathNode* const shape : std::span(near).subspan(1)) {
      shape->fill = {};
    }
  }
} catch (const OutlineLimit&) {
  outer.log().say(near[0]->offset, messages::unwelded());
}

void weld_neighbours(const Shapes& shapes, const Outliner& outliner) {
  const auto boxes = transformed(shapes, [&](const PathNode* shape) {
    return bounds_of(*shape->path, shape->to_space).grown(-outliner.budget().for_overlap());
  });
  BoxTree tree(boxes);
  std::vector<bool> is_taken(shapes.size());
  for (std::size_t first = 0; first < shapes.size(); ++first) {
    std::vector<std::size_t> near;
    const auto take = [&](std::size_t index) {
      is_taken[index] = true;
      near.push_back(index);
    };
    if (!is_taken[first] && !boxes[first].is_empty()) {
      take(first);
    }
    for (std::size_t next = 0, removed = 0; next < near.size(); ++next) {
      for (; removed < near.size(); ++removed) {
        tree.remove(static_cast<std::uint32_t>(near[removed]));
      }
      tree.for_each_meeting(boxes[near[next]], take);
    }
    if (near.size() > 1) {
      weld(transformed(near, [&](std::size_t index) { return shapes[index]; }), outliner);
    }
  }
}

} // namespace

void weld_engravings(Scene& scene, PassContext& context) {
  Kinds kinds;
  std::vector<Shapes> alike;
  gather(scene.nodes, nullptr, kinds, alike);
  for (const Shapes& shapes : alike) {
    weld_neighbours(shapes, context.outliner);
  }
  drop_all_empty(scene.nodes);
}

} // namespace svgnorm::scene
