#include "geometry/box_tree.hpp"
#include "geometry/outline/limits.hpp"
#include "scene/passes/effects/compositor.hpp"

namespace svgnorm::scene {
namespace {

// In painting order, through the groups that do nothing.
void gather_layers(Nodes& nodes, std::vector<Node*>& layers) {
  for (Node& node : nodes) {
    if (auto* const group = std::get_if<Group>(&node.content);
        group != nullptr && !is_isolated(*group) && !group->clip_or_mask) {
      gather_layers(group->children, layers);
    } else {
      layers.push_back(&node);
    }
  }
}

// A viewport clips, and still lets its content blend with what is outside.
bool lets_blending_out(const Group& group) {
  return !is_isolated(group) && any_painted<Group>(group.children, [](const Group& inner) {
    return !inner.blend_mode.empty();
  });
}

class Blender {
public:
  explicit Blender(const Workshop& shop) : shop_(shop) {}

  /// `ground` lies under all the nodes.
  void run(Nodes& nodes, const std::vector<Node*>& ground) {
    std::vector<Node*> layers = ground;
    gather_layers(nodes, layers);
    const std::vector<Box> boxes =
        transformed(layers, [](const Node* node) { return ink_bounds(*node).value_or(anywhere); });
    const BoxTree tree(boxes);
    for (std::size_t at = ground.size(); at < layers.size(); ++at) {
      auto* const group = std::get_if<Group>(&layers[at]->content);
      if (group == nullptr || (group->blend_mode.empty() && !lets_blending_out(*group))) {
        continue;
      }
      std::vector<std::size_t> under;
      tree.for_each_meeting(
          boxes[at], [&](std::size_t index) { under.push_back(index); }, at);
      std::sort(under.begin(), under.end());
      const auto backdrop = transformed(under, [&](std::size_t index) { return layers[index]; });
      if (group->blend_mode.empty()) {
        run(group->children, backdrop);
      } else if (backdrop.empty()) {
        group->blend_mode.clear();
      } else {
        blend(*group, backdrop, boxes[at]);
      }
    }
  }

private:
  static constexpr Box anywhere{{-1e100, -1e100}, {1e100, 1e100}};

  // The backdrop stays as it is, and the group gets the colours that look right on it.
  void blend(Group& group, const std::vector<Node*>& backdrop, const Box& box) {
    if (!are_only_paths(group.children)) {
      return;
    }
    Nodes own;
    own.push_back({Group{shop_.copy(group.children), group.opacity, "", true, group.clip_or_mask}});
    Compositor compositor(shop_, box);
    Mosaic below = compositor.faces_of(backdrop);
    Mosaic faces = compositor.mixed(std::move(below), compositor.faces_of(own),
                                    blending(group.blend_mode), Compositor::Reach::top);
    const bool is_exact = compositor.is_exact(faces);
    if (is_exact || !shop_.reduction.keeps_blending) {
      if (!is_exact) {
        shop_.warn_of_colors(group.offset);
      }
      compositor.repaint(own, std::move(faces));
      group = {.children = std::move(own), .isolates = true, .offset = group.offset};
    }
  }

  const Workshop& shop_;
};

} // namespace

void work_out_blending(Nodes& nodes, const Workshop& shop) try {
  if (any_painted<Group>(nodes, [](const Group& group) { return !group.blend_mode.empty(); })) {
    Blender(shop).run(nodes, {});
  }
} catch (const OutlineLimit&) {
  return; // the other modes stay, and the pass that meets them says so
}

Nodes blended_copy_of(const Nodes& nodes, const Workshop& shop) {
  Nodes copy;
  copy.push_back({Group{.children = shop.copy(nodes), .isolates = true}});
  for_each_group(copy, [&](Group& group, const ClipOrMask*) {
    if (shop.reduction.keeps_the_rest && is_isolated(group)) { // else that is done already
      work_out_blending(group.children, shop);
    }
  });
  return copy;
}

} // namespace svgnorm::scene
