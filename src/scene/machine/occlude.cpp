#include "geometry/box_tree.hpp"
#include "geometry/outline/rebuild.hpp"
#include "geometry/outline/region_index.hpp"
#include "geometry/outline/set_operations.hpp"
#include "scene/machine/machine.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {
namespace {

bool is_engraving(const PathNode& shape) {
  return shape.fill.is_visible() && !shape.stroke.is_visible();
}

// Takes out of some shapes what the opaque fills above them cover.
class Occluder {
public:
  struct Entry {
    PathNode* shape;
    bool is_cover;
  };
  /// Whether a cover above a shape is a reason to look at what shows of it.
  using Rule = std::function<bool(const PathNode& shape, const PathNode& cover)>;

  Occluder(Nodes& nodes, Outliner& outliner)
      : outliner_(outliner), boxes_(collect(nodes)), tree_(boxes_) {}

  const std::vector<Entry>& entries() const { return entries_; }

  /// Whether `test(shape)` holds for one below it whose box meets its own.
  template <typename Test>
  bool any_below(std::size_t rank, const Test& test) const {
    return tree_.any_meeting(
        boxes_[rank], [&](std::size_t other) { return test(*entries_[other].shape); }, rank);
  }

  /// White that covers some of an engraving, so that its edges are those of a hole there.
  bool makes_a_hole(std::size_t rank) {
    const PathNode& white = *entries_[rank].shape;
    std::optional<Region> own;
    return entries_[rank].is_cover && is_engraving(white) && is_white(white.fill) &&
           any_below(rank, [&](const PathNode& ink) {
             if (!is_engraving(ink) || is_white(ink.fill)) {
               return false;
             }
             own = own ? std::move(own) : outliner_.fill_region(white);
             const auto [entry, is_new] = inks_.try_emplace(&ink);
             if (is_new) {
               entry->second.emplace(outliner_.plane(), outliner_.fill_region(ink));
             }
             return !is_negligible(
                 outliner_.plane(),
                 intersection(outliner_.plane(), *own, entry->second->near(boxes_[rank]).region));
           });
  }

  /// From the top down, so that the covers are united once for all.
  void hide(const std::function<bool(const PathNode&)>& is_subject, const Rule& counts) {
    inks_.clear();
    const std::size_t count = entries_.size();
    const BoxTree covers_from_top(list_of(count, [&](std::size_t i) {
      return entries_[count - 1 - i].is_cover ? boxes_[count - 1 - i] : Box{};
    }));
    const std::vector<Box> subjects = list_of(count, [&](std::size_t rank) {
      const PathNode& shape = *entries_[rank].shape;
      const auto is_reason = [&](std::size_t i) {
        return counts(shape, *entries_[count - 1 - i].shape) && may_reach(count - 1 - i, rank);
      };
      return is_subject(shape) &&
                     covers_from_top.any_meeting(boxes_[rank], is_reason, count - 1 - rank)
                 ? boxes_[rank]
                 : Box{};
    });
    const BoxTree subject_tree(subjects);
    GrowingUnion above(outliner_.plane());
    for (std::size_t rank = count; rank-- > 0;) {
      PathNode& shape = *entries_[rank].shape;
      const std::optional<Region> open =
          subjects[rank].is_empty() ? std::nullopt : std::optional(above.uncovered(boxes_[rank]));
      if (entries_[rank].is_cover && !(open && open->empty()) &&
          subject_tree.any_meeting(
              boxes_[rank], [&](std::size_t below) { return may_reach(rank, below); }, rank)) {
        above.add(outliner_.fill_region(shape));
      }
      if (open) {
        keep_part(shape, *open);
      }
    }
  }

private:
  // A label in the middle of a part covers nothing of its outline.
  bool may_reach(std::size_t cover, std::size_t below) {
    const PathNode& shape = *entries_[below].shape;
    if (!shape.stroke.is_visible() || !boxes_[below].contains(boxes_[cover])) {
      return true;
    }
    auto lines = line_trees_.find(below);
    if (lines == line_trees_.end()) {
      std::vector<Box> boxes;
      for (const Contour& contour : *shape.path) {
        for (const Curve& curve : contour.curves) {
          boxes.push_back(bounds_of(Contour{curve.start(), {curve}}, shape.to_space));
        }
      }
      lines = line_trees_.emplace(below, boxes).first;
    }
    return lines->second.any_meeting(boxes_[cover], [](std::size_t) { return true; });
  }

  std::vector<Box> collect(Nodes& nodes) {
    add_entries(nodes, true);
    return list_of(entries_.size(), [&](std::size_t rank) {
      const PathNode& shape = *entries_[rank].shape;
      return bounds_of(*shape.path, shape.to_space).grown(2 * outliner_.budget().tolerance());
    });
  }

  void add_entries(Nodes& nodes, bool is_solid) {
    for (Node& node : nodes) {
      if (auto* const group = std::get_if<Group>(&node.content)) {
        add_entries(group->children,
                    is_solid && group->opacity >= least_opaque && group->blend_mode.empty());
      } else if (auto* const shape = std::get_if<PathNode>(&node.content)) {
        entries_.push_back(
            {shape, is_solid && shape->opacity >= least_opaque && is_opaque(shape->fill)});
      }
    }
  }

  void keep_part(PathNode& shape, const Region& open) {
    Plane& plane = outliner_.plane();
    if (open.empty()) {
      shape.path = std::make_shared<const Path>();
    } else if (shape.stroke.is_visible()) {
      move_into_space(shape);
      shape.path = std::make_shared<const Path>(
          clipped_lines(plane, *shape.path, open, outliner_.budget().for_geometry() / 2));
    } else if (const Division parts = divide(plane, outliner_.fill_region(shape), open);
               !is_negligible(plane, parts.outside)) {
      shape = outliner_.filled(parts.inside, shape, shape.fill);
    }
  }

  Outliner& outliner_;
  std::vector<Entry> entries_; ///< in painting order
  std::vector<Box> boxes_;
  BoxTree tree_;
  std::map<std::size_t, BoxTree> line_trees_; ///< of the curves of some entries
  std::map<const PathNode*, std::optional<RegionIndex>> inks_;
};

bool differ_in_color(const PathNode& shape, const PathNode& cover) {
  const Paint& one = shape.fill;
  const Paint& other = cover.fill;
  return one.server || other.server || one.color.rgb != other.color.rgb ||
         cover.stroke.is_visible();
}

} // namespace

void occlude(Scene& scene, PassContext& context) {
  const double before = cut_length(scene.nodes);
  Occluder occluder(scene.nodes, context.outliner);
  for (std::size_t rank = 0; rank < occluder.entries().size(); ++rank) {
    const PathNode& shape = *occluder.entries()[rank].shape;
    if (shape.words && is_engraving(shape) && is_white(shape.fill) &&
        !occluder.makes_a_hole(rank)) {
      context.log.say(shape.offset, messages::white_words(excerpt(shape.words->text)));
    }
  }
  occluder.hide(
      [](const PathNode& shape) { return shape.stroke.is_visible() || !is_white(shape.fill); },
      [](const PathNode&, const PathNode&) { return true; });
  for (const auto& [shape, is_cover] : occluder.entries()) {
    shape->fill = shape->stroke.is_visible() || is_white(shape->fill) ? Paint{} : shape->fill;
  }
  drop_all_empty(scene.nodes);
  context.figures.occluded = before - cut_length(scene.nodes);
}

void cut_out_covered_fills(Scene& scene, PassContext& context) {
  Occluder occluder(scene.nodes, context.outliner);
  std::set<const PathNode*> holes;
  for (std::size_t rank = 0; rank < occluder.entries().size(); ++rank) {
    const auto& [shape, is_cover] = occluder.entries()[rank];
    const auto shows_through = [&own = *shape](const PathNode& below) {
      return is_engraving(below) && differ_in_color(below, own);
    };
    if (occluder.makes_a_hole(rank)) {
      holes.insert(shape);
    } else if (!is_cover && is_engraving(*shape) && occluder.any_below(rank, shows_through)) {
      context.log.say(shape->offset, messages::translucent_engraving());
    }
  }
  occluder.hide(
      [&](const PathNode& shape) { return is_engraving(shape) && !holes.contains(&shape); },
      differ_in_color);
  for (const auto& [shape, is_cover] : occluder.entries()) {
    shape->fill = holes.contains(shape) ? Paint{} : shape->fill;
    if (shape->path->empty() && !is_white(shape->fill)) {
      context.log.say(shape->offset, messages::covered_engraving());
    }
  }
  drop_all_empty(scene.nodes);
}

} // namespace svgnorm::scene
