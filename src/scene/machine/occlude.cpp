#include "geometry/box_tree.hpp"
#include "geometry/outline/rebuild.hpp"
#include "geometry/outline/region_index.hpp"
#include "geometry/outline/set_operations.hpp"
#include "geometry/toolpath/track.hpp"
#include "scene/machine/machine.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {
namespace {

bool is_engraving(const PathNode& shape) {
  return shape.fill.is_visible() && !shape.stroke.is_visible();
}

bool differ_in_color(const PathNode& shape, const PathNode& cover) {
  const Paint& one = shape.fill;
  const Paint& other = cover.fill;
  return one.server || other.server || one.color.rgb != other.color.rgb ||
         cover.stroke.is_visible() || other.only_hides;
}

// Takes out of some shapes what the opaque fills above them cover.
class Occluder {
public:
  struct Entry {
    PathNode* shape;
    bool is_cover;
    bool is_a_note; ///< which no machine works, so it is in no other's way
  };
  /// Whether a cover above a shape is a reason to look at what shows of it.
  using Rule = std::function<bool(const PathNode& shape, const PathNode& cover)>;

  Occluder(Nodes& nodes, Outliner& outliner)
      : outliner_(outliner), boxes_(collect(nodes)), tree_(boxes_) {}

  const std::vector<Entry>& entries() const { return entries_; }

  /// Whether its fill lies on some of an engraving of another colour, which is not white.
  bool lies_on_ink(std::size_t rank) {
    const PathNode& upper = *entries_[rank].shape;
    std::optional<Region> own;
    const auto is_under_it = [&](std::size_t other) {
      const PathNode& ink = *entries_[other].shape;
      if (!is_engraving(ink) || is_white(ink.fill) || !differ_in_color(ink, upper)) {
        return false;
      }
      own = own ? std::move(own) : outliner_.fill_region(upper);
      const auto [entry, is_new] = inks_.try_emplace(&ink);
      if (is_new) {
        entry->second.emplace(outliner_.plane(), outliner_.fill_region(ink));
      }
      return !is_negligible(
          outliner_.plane(),
          intersection(outliner_.plane(), *own, entry->second->near(boxes_[rank]).region));
    };
    return tree_.any_meeting(boxes_[rank], is_under_it, rank);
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
    add_entries(nodes, {});
    return list_of(entries_.size(), [&](std::size_t rank) {
      const PathNode& shape = *entries_[rank].shape;
      return bounds_of(*shape.path, shape.to_space).grown(2 * outliner_.budget().tolerance());
    });
  }

  struct Around {
    double opacity = 1; ///< 0 where it blends
    bool is_in_a_layer = false;
    bool is_in_notes = false;
  };

  void add_entries(Nodes& nodes, Around around) {
    for (Node& node : nodes) {
      if (auto* const group = std::get_if<Group>(&node.content)) {
        add_entries(group->children,
                    {group->blend_mode.empty() ? around.opacity * group->opacity : 0,
                     around.is_in_a_layer || is_layer(node),
                     around.is_in_notes || (!around.is_in_a_layer && is_layer_of_notes(node))});
      } else if (auto* const shape = std::get_if<PathNode>(&node.content)) {
        const bool is_solid =
            around.opacity * shape->opacity >= least_opaque && is_opaque(shape->fill);
        entries_.push_back({shape, is_solid && !around.is_in_notes, around.is_in_notes});
      }
    }
  }

  // A strip that was drawn so thin is to become a line.
  void drop_slivers(PathNode& shape) const {
    Path path = *shape.path;
    std::erase_if(path, [&](const Contour& contour) {
      return shape.is_area && line_along(contour, outliner_.budget().for_geometry());
    });
    shape.path = std::make_shared<const Path>(std::move(path));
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
      drop_slivers(shape);
    }
  }

  Outliner& outliner_;
  std::vector<Entry> entries_; ///< in painting order
  std::vector<Box> boxes_;
  BoxTree tree_;
  std::map<std::size_t, BoxTree> line_trees_; ///< of the curves of some entries
  std::map<const PathNode*, std::optional<RegionIndex>> inks_;
};

void drop_fills_of_lines(const Occluder& occluder) {
  for (const Occluder::Entry& entry : occluder.entries()) {
    if (entry.shape->stroke.is_visible()) {
      entry.shape->fill = {};
    }
  }
}

// A group fades or blends as a whole, after its shapes have covered each other.
void hide_inside_faded_groups(Nodes& nodes, Outliner& outliner,
                              const std::function<void(Occluder&)>& hide) {
  for_each_group(nodes, [&](Group& group, const ClipOrMask*) {
    if ((group.opacity < least_opaque || !group.blend_mode.empty()) &&
        count_paths(group.children) > 1) {
      Occluder inner(group.children, outliner);
      hide(inner);
    }
  });
}

void hide_all(Occluder& occluder) {
  occluder.hide([](const PathNode& shape) { return !tool_paint(shape).only_hides; },
                [](const PathNode&, const PathNode&) { return true; });
}

void hide_engravings(Occluder& occluder) {
  occluder.hide([](const PathNode& shape) { return is_engraving(shape) && !shape.fill.only_hides; },
                differ_in_color);
}

// What a fill that is not plain does to an engraving under it, or nothing.
std::optional<messages::Message> surprise_of(const Occluder::Entry& entry, const Picks& picks) {
  const PathNode& shape = *entry.shape;
  if (entry.is_a_note || !is_engraving(shape)) {
    return std::nullopt;
  }
  if (!entry.is_cover && !shape.fill.only_hides) {
    return messages::translucent_engraving("both are engraved there");
  }
  if (!entry.is_cover && is_white(shape.fill) && rank_of_pick(shape.fill, shape, picks)) {
    return messages::translucent_engraving("it is white, and makes no hole unless it is opaque");
  }
  const bool is_of_another_layer = !picks.go_by(Pick::Kind::color) && shape.fill.only_hides &&
                                   !is_white(shape.fill) && !rank_of_pick(shape.fill, shape, picks);
  return entry.is_cover && is_of_another_layer ? std::optional(messages::unpicked_cover())
                                               : std::nullopt;
}

} // namespace

void occlude(Scene& scene, PassContext& context) {
  const double before = cut_length(scene.nodes);
  Occluder occluder(scene.nodes, context.outliner);
  for (std::size_t rank = 0; rank < occluder.entries().size(); ++rank) {
    const PathNode& shape = *occluder.entries()[rank].shape;
    if (shape.words && is_engraving(shape) && shape.fill.only_hides && is_white(shape.fill) &&
        rank_of_pick(shape.fill, shape, context.plan.picks) && !occluder.lies_on_ink(rank)) {
      context.log.say(shape.offset, messages::white_words(excerpt(shape.words->text)));
    }
  }
  hide_inside_faded_groups(scene.nodes, context.outliner, hide_all);
  hide_all(occluder);
  drop_fills_of_lines(occluder);
  context.figures.occluded = before - cut_length(scene.nodes);
}

void cut_out_covered_fills(Scene& scene, PassContext& context, const WhiteLines& white_lines) {
  if (!white_lines.empty()) {
    Occluder uncut(scene.nodes, context.outliner);
    for (std::size_t rank = 0; rank < uncut.entries().size(); ++rank) {
      const PathNode& shape = *uncut.entries()[rank].shape;
      if (white_lines.contains(shape.offset) && is_white(shape.fill) && !uncut.lies_on_ink(rank)) {
        context.log.say(shape.offset, messages::white_line());
      }
    }
  }
  hide_inside_faded_groups(scene.nodes, context.outliner, hide_engravings);
  Occluder occluder(scene.nodes, context.outliner);
  for (std::size_t rank = 0; rank < occluder.entries().size(); ++rank) {
    const Occluder::Entry& entry = occluder.entries()[rank];
    std::optional<messages::Message> surprise = surprise_of(entry, context.plan.picks);
    if (surprise && !context.log.has_said(*surprise) && occluder.lies_on_ink(rank)) {
      context.log.say(entry.shape->offset, std::move(*surprise));
    }
  }
  hide_engravings(occluder);
  drop_fills_of_lines(occluder);
}

} // namespace svgnorm::scene
