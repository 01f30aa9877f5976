#include "geometry/box_tree.hpp"
#include "geometry/outline/region_index.hpp"
#include "geometry/outline/set_operations.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm::scene {
namespace {

bool hides_all_under_it(const Paint& paint) {
  return is_opaque(paint) && paint.written.empty() && server_of<Pattern>(paint) == nullptr;
}

class HiddenLetterDropper {
public:
  HiddenLetterDropper(const Scene& scene, PassContext& context, Sight sight)
      : sight_(sight), page_(scene.page.frame()), outliner_(context.outliner),
        keeps_text_off_page_(scene.page.follows_content),
        // A part is seen without the others.
        has_covers_(context.plan.split == SplitMode::none ||
                    context.plan.split == SplitMode::symbol) {}

  void run(Nodes& nodes) {
    gather(nodes, 0);
    if (subjects_.empty()) {
      return;
    }
    tree_.emplace(cover_boxes_);
    for (std::size_t subject = 0; subject < subjects_.size(); ++subject) {
      Node& node = *subjects_[subject];
      const auto is_unseen = [&](const Box& box) {
        return box.overlaps(page_) ? is_covered(box, subject)
                                   : !keeps_text_off_page_ && sight_ == Sight::picture;
      };
      if (auto* const shape = std::get_if<PathNode>(&node.content)) {
        drop_from(*shape, is_unseen);
      } else if (hide_unseen(std::get<KeptNode>(node.content), outliner_.log(), is_unseen)) {
        node = {Group{}};
      }
    }
    drop_all_empty(nodes);
  }

private:
  struct Cover {
    const PathNode* shape;
    bool is_stroke;
    // It lies on these subjects with no opacity, blending or clip between.
    std::size_t first_subject;
    std::size_t end_subject;
  };

  void gather(Nodes& nodes, std::size_t first_subject) {
    for (Node& node : nodes) {
      if (auto* const group = std::get_if<Group>(&node.content)) {
        const bool is_plain = group->opacity == 1 && group->blend_mode.empty() &&
                              !group->clip_or_mask &&
                              !(sight_ == Sight::tool && is_layer_of_notes(node));
        if (!group->effect) { // which may move them into sight
          gather(group->children, is_plain ? first_subject : subjects_.size());
        }
        continue;
      }
      const auto* const shape = std::get_if<PathNode>(&node.content);
      const bool is_typeset = shape != nullptr && shape->words && !shape->words->is_given;
      if (shape != nullptr && !is_typeset && shape->opacity == 1 && has_covers_ &&
          first_subject < subjects_.size()) {
        add_covers(*shape, first_subject);
      }
      if (shape == nullptr || shape->words) {
        subjects_.push_back(&node);
      }
    }
  }

  void add_covers(const PathNode& shape, std::size_t first_subject) {
    if (hides_all_under_it(shape.fill)) {
      covers_.push_back({&shape, false, first_subject, subjects_.size()});
      cover_boxes_.push_back(bounds_of(*shape.path, shape.to_space));
    }
    if (hides_all_under_it(shape.stroke) && !shape.is_non_scaling &&
        shape.stroke_style.dashes.empty()) {
      covers_.push_back({&shape, true, first_subject, subjects_.size()});
      cover_boxes_.push_back(stroke_bounds(shape));
    }
  }

  RegionIndex& region_of(std::size_t index) {
    auto found = regions_.find(index);
    if (found == regions_.end()) {
      const PathNode& shape = *covers_[index].shape;
      const FlattenLog::Muting muting(outliner_.log()); // this outline is not written
      Region region = covers_[index].is_stroke
                          ? union_of(outliner_.plane(), outliner_.stroke_region(shape))
                          : outliner_.fill_region(shape);
      found = regions_.try_emplace(index, outliner_.plane(), std::move(region)).first;
    }
    return found->second;
  }

  bool covers(std::size_t index, const Box& box) {
    const Cover& cover = covers_[index];
    // A thin line hides no letter, and is not worth outlining.
    if (!cover_boxes_[index].contains(box) ||
        (cover.is_stroke && 2 * stroke_reach(*cover.shape) < box.larger_side() / 2)) {
      return false;
    }
    if (!cover.is_stroke && rectangle_of(*cover.shape)) {
      return true;
    }
    const Plane& plane = outliner_.plane();
    const RegionIndex::Part part = region_of(index).near(box);
    return part.fills_box || divide(plane, frame_of(plane, box), part.region).outside.empty();
  }

  bool is_covered(const Box& box, std::size_t subject) {
    const Box seen = box.grown(outliner_.budget().tolerance()).cut_to(page_);
    return tree_->any_meeting(seen, [&](std::size_t index) {
      return covers_[index].first_subject <= subject && subject < covers_[index].end_subject &&
             covers(index, seen);
    });
  }

  // Leaving out a contour changes nothing outside its own box.
  void drop_from(PathNode& shape, const std::function<bool(const Box&)>& is_unseen) const {
    // A non-scaling stroke is wider in a smaller window.
    if (shape.is_non_scaling || (sight_ == Sight::tool && shape.stroke.is_visible())) {
      return;
    }
    const double reach = stroke_reach(shape) * std::max(shape.stroke_style.miter_limit, 2.0);
    const auto is_hidden = [&](const Contour& contour) {
      return is_unseen(bounds_of(contour, shape.to_space).grown(reach));
    };
    if (none_of(*shape.path, is_hidden)) {
      return;
    }
    if (shape.words->is_given) { // the path may be no lettering at all
      shape.words = nullptr;
      return;
    }
    Path seen = *shape.path;
    std::erase_if(seen, is_hidden);
    shape.path = std::make_shared<const Path>(std::move(seen));
  }

  Sight sight_;
  Box page_;
  Outliner& outliner_;
  bool keeps_text_off_page_;
  bool has_covers_;
  std::vector<Node*> subjects_;
  std::vector<Cover> covers_;
  std::vector<Box> cover_boxes_;
  std::optional<BoxTree> tree_;
  std::map<std::size_t, RegionIndex> regions_;
};

} // namespace

void drop_hidden_letters(Scene& scene, PassContext& context, Sight sight) {
  HiddenLetterDropper(scene, context, sight).run(scene.nodes);
}

} // namespace svgnorm::scene
