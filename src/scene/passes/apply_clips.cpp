#include "scene/passes/passes.hpp"

#include "scene/passes/ink.hpp"

#include "geometry/outline/rebuild.hpp"
#include "geometry/outline/region_index.hpp"
#include "geometry/outline/set_operations.hpp"
#include "geometry/ruler.hpp"

namespace svgnorm::scene {
namespace {

// A clip or mask that is being applied. Its region is worked out only if something may cross it.
class Opening {
public:
  Opening(std::shared_ptr<ClipOrMask> clip_or_mask, Outliner& outliner)
      : clip_or_mask_(std::move(clip_or_mask)), outliner_(outliner),
        rectangle_(rectangle_of(*clip_or_mask_)) {}

  bool surely_holds(const Box& box) {
    return rectangle_ ? rectangle_->grown(outliner_.budget().for_overhang()).contains(box)
                      : near(box).fills_box;
  }

  bool shows_a_share() const { return clip_or_mask_->shows_a_share; }
  std::size_t offset() const { return clip_or_mask_->offset; }

  /// Afterwards forks of the outliner can cut these nodes side by side.
  void prepare_for(std::span<const Node> nodes) {
    const auto is_held = [&](const Node& node) {
      return surely_holds(ink_bounds(node).value_or(Box{}));
    };
    if (!rectangle_ || !all_of(nodes, is_held)) {
      index();
    }
  }

  const Region& region() { return index().whole(); }
  RegionIndex::Part near(const Box& box) { return index().near(box); }

  /// Nothing if all of the ink is inside. It need not be resolved.
  std::optional<Region> cut(const Plane& plane, const Region& ink) {
    const RegionIndex::Part part = near(bounds_of(plane, ink));
    if (part.fills_box) {
      return std::nullopt;
    }
    Division parts = divide(plane, ink, part.region);
    return is_negligible(plane, parts.outside) ? std::nullopt
                                               : std::optional(std::move(parts.inside));
  }

  /// As a clip of one path, to stay around what cannot be cut.
  std::shared_ptr<ClipOrMask> as_plain_clip() {
    if (clip_or_mask_->kind == ClipOrMask::Kind::clip &&
        lone_path_in(clip_or_mask_->content) != nullptr) {
      return std::make_shared<ClipOrMask>(*clip_or_mask_);
    }
    auto clip = std::make_shared<ClipOrMask>();
    clip->offset = clip_or_mask_->offset;
    clip->content.push_back({outliner_.filled(region(), {}, {Paint::Kind::initial})});
    return clip;
  }

private:
  RegionIndex& index() {
    return index_ ? *index_
                  : index_.emplace(outliner_.plane(), opening_of(*clip_or_mask_, outliner_));
  }

  std::shared_ptr<ClipOrMask> clip_or_mask_;
  Outliner& outliner_;
  std::optional<Box> rectangle_;
  std::optional<RegionIndex> index_;
};

class Clipper {
public:
  /// `page` is null in the space of a kept effect or a tile.
  /// With `hardens`, a soft mask is applied too.
  Clipper(Outliner& outliner, Sight sight, bool hardens, const Box* page,
          std::vector<Opening*> openings = {})
      : outliner_(outliner), log_(outliner.log()), sight_(sight), hardens_(hardens), page_(page),
        openings_(std::move(openings)) {}

  void run(Nodes& nodes) {
    share_out(
        nodes, outliner_,
        [&](std::span<Node> some, Outliner& here) {
          Clipper clipper(here, sight_, hardens_, page_, openings_);
          for (Node& node : some) {
            clipper.apply_to(node);
          }
        },
        [&](std::span<Node> row, Outliner&) {
          for (Opening* const opening : openings_) {
            opening->prepare_for(row);
          }
        });
    drop_empty(nodes);
  }

private:
  void apply_to(Node& node) {
    auto* const group = std::get_if<Group>(&node.content);
    if (group != nullptr && !group->effect) {
      enter(*group);
    } else if (std::holds_alternative<PathNode>(node.content)) {
      cut(node);
    } else {
      if (group != nullptr) {
        Outliner inner = outliner_.inside(group->effect->to_outer_space);
        Clipper(inner, sight_, hardens_, nullptr).run(group->children);
      }
      keep_clips_around(node);
    }
  }

  void enter(Group& group) {
    bool is_soft = group.clip_or_mask && !is_hard(*group.clip_or_mask);
    if (is_soft) { // what made it soft may be clipped away
      Clipper(outliner_, Sight::picture, false, page_).run(group.clip_or_mask->content);
      is_soft = !is_hard(*group.clip_or_mask);
    }
    if (is_soft && hardens_) {
      const bool only_dims =
          opening_of(*group.clip_or_mask, outliner_).empty(); // or is no path at all
      log_.drop(Leftover::mask, group.clip_or_mask->offset);
      group.clip_or_mask = only_dims ? nullptr : group.clip_or_mask;
    }
    if (group.clip_or_mask && (!is_soft || hardens_)) {
      Opening opening(std::exchange(group.clip_or_mask, nullptr), outliner_);
      openings_.push_back(&opening);
      run(group.children);
      openings_.pop_back();
    } else {
      run(group.children);
    }
  }

  void cut(Node& node) {
    const PathNode& shape = std::get<PathNode>(node.content);
    const Box bounds = openings_.empty() ? Box{} : stroke_bounds(shape);
    std::vector<Opening*> near;
    for (Opening* const opening : openings_) {
      if (!opening->surely_holds(bounds)) {
        near.push_back(opening);
      }
    }
    if (near.empty()) {
      return;
    }
    if (sight_ == Sight::tool && shape.fill.is_visible() && shape.stroke.is_visible() &&
        shape.stroke_style.dashes.empty()) {
      cut_filled_line(std::get<PathNode>(node.content), near);
      return;
    }
    Nodes parts = fill_and_stroke_of(shape);
    bool is_cut = false;
    for (Node& part : parts) {
      auto& one = std::get<PathNode>(part.content);
      const bool is_line =
          one.stroke.is_visible() && (sight_ == Sight::tool || outliner_.is_hairline(one));
      is_cut = (is_line ? cut_line(one, near) : cut_area(one, near)) || is_cut;
    }
    if (is_cut) {
      drop_empty(parts);
      if (parts.empty() && none_of(near, [](const Opening* one) { return one->shows_a_share(); })) {
        log_.lose(shape.offset, messages::losses::clipped);
      }
      replace_content(node, std::move(parts));
    }
  }

  // What is left of the fill has one closed line around it, unless a line would be lost with that.
  void cut_filled_line(PathNode& shape, const std::vector<Opening*>& near) {
    const double drawn = length_of(mapped(*shape.path, shape.to_space));
    if (drawn - length_of(lines_within(shape, near)) < outliner_.budget().tolerance()) {
      return;
    }
    PathNode fill = shape;
    fill.stroke = {};
    const double in_chords =
        perimeter_of(outliner_.plane(), chords_of(outliner_.plane(), *shape.path, shape.to_space));
    const double around = perimeter_of(outliner_.plane(), outliner_.fill_region(fill));
    if (in_chords - around > outliner_.budget().tolerance()) {
      shape.fill = {};
      cut_line(shape, near);
    } else if (cut_area(fill, near)) {
      outliner_.fix_width(shape);
      fill.stroke = shape.stroke;
      fill.stroke_style = shape.stroke_style;
      fill.stroke_style.width = width_in_space(shape);
      shape = std::move(fill);
    }
  }

  bool cut_area(PathNode& shape, const std::vector<Opening*>& near) {
    const bool is_stroke = shape.stroke.is_visible();
    Region ink = is_stroke ? outliner_.stroke_region(shape) : outliner_.fill_region(shape);
    bool is_cut = false;
    for (Opening* const opening : near) {
      if (std::optional<Region> inside = opening->cut(outliner_.plane(), ink)) {
        ink = std::move(*inside);
        is_cut = true;
      }
    }
    if (is_cut) {
      outliner_.fix_width(shape);
      shape = outliner_.filled(ink, shape, is_stroke ? shape.stroke : shape.fill);
    }
    return is_cut;
  }

  // A line whose stroke still shows is not cut off.
  Path lines_within(const PathNode& shape, const std::vector<Opening*>& near) {
    const double half_width = width_in_space(shape) / 2;
    Path lines = mapped(outliner_.dashed_path(shape), shape.to_space);
    for (Opening* const opening : near) {
      const double reach = std::max(half_width, outliner_.budget().for_geometry() / 2);
      lines = clipped_lines(outliner_.plane(), lines,
                            opening->near(bounds_of(lines).grown(2 * reach)).region, reach);
    }
    return lines;
  }

  bool cut_line(PathNode& shape, const std::vector<Opening*>& near) {
    shape.path = std::make_shared<const Path>(lines_within(shape, near));
    shape.stroke_style.width = width_in_space(shape);
    shape.stroke_style.dashes.clear();
    shape.to_space = {};
    outliner_.fix_width(shape);
    return true;
  }

  void keep_clips_around(Node& node) {
    // What is off the page cannot be seen, cut or not.
    std::optional<Box> seen = openings_.empty() ? std::nullopt : ink_bounds(node);
    if (page_ != nullptr) {
      seen = seen.value_or(*page_).cut_to(*page_);
    }
    for (std::size_t depth = openings_.size(); depth-- > 0;) {
      Opening* const opening = openings_[depth];
      if (seen && (seen->is_empty() || opening->surely_holds(*seen))) {
        continue;
      }
      const std::optional<Region> inside =
          seen ? opening->cut(outliner_.plane(), chords_of(outliner_.plane(), rectangle(*seen), {}))
               : std::nullopt;
      if (seen && !inside) {
        continue;
      }
      if (inside && inside->empty()) {
        log_.lose(offset_of(node), messages::losses::clipped);
        node = {Group{}};
        return;
      }
      if (sight_ == Sight::tool && !opening->region().empty()) { // a tool would follow its path
        log_.drop(Leftover::clip_path, opening->offset());
        continue;
      }
      Group clipped;
      if (!opening->region().empty()) {
        clipped.children.push_back(std::move(node));
        clipped.clip_or_mask = opening->as_plain_clip();
      }
      node = {std::move(clipped)};
    }
  }

  Outliner& outliner_;
  FlattenLog& log_;
  Sight sight_;
  bool hardens_;
  const Box* page_;
  std::vector<Opening*> openings_; ///< outermost first
};

} // namespace

void apply_clips_in(Nodes& nodes, Outliner& outliner, Sight sight) {
  Clipper(outliner, sight, true, nullptr).run(nodes);
}

void apply_clips(Scene& scene, PassContext& context, SoftMasks soft_masks, Sight sight) {
  const Box page = scene.page.box();
  for_page_and_tiles(scene, context, [&](Nodes& nodes, Outliner& outliner) {
    Clipper(outliner, sight, soft_masks == SoftMasks::hardened,
            &nodes == &scene.nodes ? &page : nullptr)
        .run(nodes);
  });
}

} // namespace svgnorm::scene
