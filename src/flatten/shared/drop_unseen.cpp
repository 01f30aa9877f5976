#include "flatten/shared/passes.hpp"

namespace svgnorm {
namespace {

constexpr Box everywhere{{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};

Box bounds_of_opening(const ClipOrMask& clip_or_mask) {
  Box box;
  for (const Node& node : clip_or_mask.content) {
    const std::optional<Box> part = ink_bounds(node);
    if (!part) {
      return everywhere;
    }
    box.add(*part, {});
  }
  return box;
}

class UnseenDropper {
public:
  UnseenDropper(const Box& page, PassContext& context) : page_(page), context_(context) {}

  /// The clips around the nodes hide all that is outside `unclipped`.
  void run(Nodes& nodes, const Box& unclipped) {
    std::erase_if(nodes, [&](Node& node) {
      auto* const group = std::get_if<Group>(&node.content);
      if (group != nullptr && group->opacity == 0) {
        context_.log.drop(Leftover::hidden, npos);
        return true;
      }
      if (group == nullptr || group->effect) {
        return is_off_page(node, unclipped);
      }

      run(group->children, group->clip_or_mask
                               ? unclipped.cut_to(bounds_of_opening(*group->clip_or_mask))
                               : unclipped);
      return false;
    });
    drop_empty(nodes);
  }

private:
  bool is_off_page(const Node& node, const Box& unclipped) {
    const auto* const shape = std::get_if<PathNode>(&node.content);
    if (shape != nullptr && !shape->path->empty()) {
      const Point start = shape->to_space.map(shape->path->front().start);
      // Most start on the page, and a non-scaling stroke is wider in a smaller window.
      if (page_.overlaps({start, start}) || shape->is_non_scaling) {
        return false;
      }
    }
    const std::optional<Box> bounds = ink_bounds(node);
    if (!bounds || bounds->overlaps(page_)) {
      return false;
    }
    context_.log.drop(Leftover::hidden, npos);
    if (bounds->overlaps(unclipped)) {
      context_.has_ink_off_page = true;
      if (shape != nullptr) {
        context_.paths_off_page.push_back(shape->offset);
      }
    }
    return true;
  }

  Box page_;
  PassContext& context_;
};

} // namespace

void drop_unseen(Scene& scene, PassContext& context) {
  for (Tile* const tile : tiles_of(scene)) {
    UnseenDropper(everywhere, context).run(tile->nodes, everywhere);
  }
  UnseenDropper(scene.page.frame(), context).run(scene.nodes, everywhere);
}

} // namespace svgnorm
