#include "flatten/shared/passes.hpp"
#include "geometry/box_tree.hpp"
#include "outline/region_index.hpp"
#include "outline/set_operations.hpp"

namespace svgnorm {
namespace {

bool is_typeset(const PathNode& shape) {
  return shape.words && !shape.words->is_given;
}

class HiddenLetterDropper {
public:
  HiddenLetterDropper(Scene& scene, PassContext& context, Sight sight)
      : sight_(sight), page_(scene.page.frame()), outliner_(context.outliner) {
    // A part is seen without the others.
    gather(scene.nodes,
           context.options.split == SplitMode::none || context.options.split == SplitMode::symbol);
  }

  /// False if the scene has no text or image.
  bool run() {
    if (subjects_.empty()) {
      return false;
    }
    tree_.emplace(cover_boxes_);
    for (const auto& [node, first_cover] : subjects_) {
      if (auto* const shape = std::get_if<PathNode>(&node->content)) {
        drop_from(*shape, first_cover);
      } else if (drop_from(std::get<KeptNode>(node->content), first_cover)) {
        *node = {Group{}};
      }
    }
    return true;
  }

private:
  void gather(Nodes& nodes, bool may_cover) {
    for (Node& node : nodes) {
      auto* const group = std::get_if<Group>(&node.content);
      const auto* const shape = std::get_if<PathNode>(&node.content);
      if (group != nullptr && !group->effect) { // an effect may move them into sight
        gather(group->children, may_cover && group->opacity == 1 && group->blend_mode.empty() &&
                                    !group->clip_or_mask);
      } else if (group == nullptr && (shape == nullptr || is_typeset(*shape))) {
        subjects_.emplace_back(&node, covers_.size());
      } else if (shape != nullptr && may_cover && !subjects_.empty() && shape->opacity == 1 &&
                 is_opaque(shape->fill) && shape->fill.written.empty() &&
                 server_of<Pattern>(shape->fill) == nullptr) {
        covers_.push_back(shape);
        cover_boxes_.push_back(bounds_of(*shape->path, shape->to_space));
      }
    }
  }

  bool covers(std::size_t cover, const Box& box) {
    if (!cover_boxes_[cover].contains(box)) {
      return false;
    }
    if (rectangle_of(*covers_[cover])) {
      return true;
    }
    Plane& plane = outliner_.plane();
    auto index = regions_.find(cover);
    if (index == regions_.end()) {
      index = regions_.try_emplace(cover, plane, outliner_.fill_region(*covers_[cover])).first;
    }
    const RegionIndex::Part part = index->second.near(box);
    return part.fills_box || divide(plane, frame_of(plane, box), part.region).outside.empty();
  }

  bool is_hidden(const Box& box, std::size_t first_cover) {
    if (!box.overlaps(page_)) {
      return sight_ == Sight::picture;
    }
    const Box seen = box.grown(outliner_.budget().tolerance()).cut_to(page_);
    return tree_->any_meeting(
        seen, [&](std::size_t cover) { return cover >= first_cover && covers(cover, seen); });
  }

  // Leaving out a contour changes nothing outside its own box.
  void drop_from(PathNode& shape, std::size_t first_cover) {
    // A non-scaling stroke is wider in a smaller window.
    if (shape.is_non_scaling || (sight_ == Sight::tool && shape.stroke.is_visible())) {
      return;
    }
    const double reach = stroke_reach(shape) * std::max(shape.stroke_style.miter_limit, 2.0);
    const auto is_unseen = [&](const Contour& contour) {
      return is_hidden(bounds_of(contour, shape.to_space).grown(reach), first_cover);
    };
    if (std::any_of(shape.path->begin(), shape.path->end(), is_unseen)) {
      Path seen = *shape.path;
      std::erase_if(seen, is_unseen);
      shape.path = std::make_shared<const Path>(std::move(seen));
    }
  }

  // Returns whether nothing of it is left.
  bool drop_from(KeptNode& kept, std::size_t first_cover) {
    return hide_unseen(kept, outliner_.log(),
                       [&](const Box& box) { return is_hidden(box, first_cover); });
  }

  Sight sight_;
  Box page_;
  Outliner& outliner_;
  std::vector<std::pair<Node*, std::size_t>> subjects_; ///< each with the first cover above it
  std::vector<const PathNode*> covers_;
  std::vector<Box> cover_boxes_;
  std::optional<BoxTree> tree_;
  std::map<std::size_t, RegionIndex> regions_;
};

} // namespace

void drop_hidden_letters(Scene& scene, PassContext& context, Sight sight) {
  if (HiddenLetterDropper(scene, context, sight).run()) {
    drop_all_empty(scene.nodes);
  }
}

} // namespace svgnorm
