#include "flatten/passes/ink.hpp"
#include "flatten/passes/passes.hpp"
#include "outline/line_clipping.hpp"
#include "outline/set_operations.hpp"
#include "outline/slivers.hpp"

#include <list>

namespace svgnorm {
namespace {

// The box, if the content is one upright rectangle, as most viewports and frames are.
std::optional<Box> rectangle_in(const ClipOrMask& clip_or_mask) {
  const PathNode* const shape =
      clip_or_mask.kind == ClipOrMask::Kind::clip && clip_or_mask.content.size() == 1
          ? std::get_if<PathNode>(&clip_or_mask.content[0].content)
          : nullptr;
  if (shape == nullptr || shape->path->size() != 1 || shape->path->front().curves.size() > 5) {
    return std::nullopt;
  }
  const Box box = bounds_of(*shape->path, shape->to_space);
  double twice_area = 0;
  for (const Curve& curve : shape->path->front().curves) {
    const Point origin = shape->to_space.map(shape->path->front().start);
    const Point from = shape->to_space.map(curve.start()) - origin;
    const Point way = shape->to_space.map(curve.end()) - origin - from;
    const bool is_side = curve.kind == Curve::Kind::line &&
                         std::min(std::abs(way.x), std::abs(way.y)) <= 1e-9 * box.larger_side();
    twice_area += is_side ? cross(from, way) : NAN;
  }
  return std::abs(std::abs(twice_area) / (2 * box.size().x * box.size().y) - 1) < 1e-9
             ? std::optional(box)
             : std::nullopt;
}

// A clip_or_mask that is being applied. Its region is worked out only if something may cross it.
class Opening {
public:
  Opening(std::shared_ptr<ClipOrMask> clip_or_mask, Outliner& outliner)
      : clip_or_mask_(std::move(clip_or_mask)), outliner_(outliner),
        rectangle_(rectangle_in(*clip_or_mask_)) {}

  bool surely_holds(const Box& box) const {
    return rectangle_ && rectangle_->grown(outliner_.budget().for_overhang()).contains(box);
  }

  const Region& region() {
    return region_ ? *region_ : region_.emplace(opening_of(*clip_or_mask_, outliner_));
  }

  /// `ink` need not be resolved.
  bool cuts(const Region& ink) {
    return !is_negligible(outliner_.plane(), difference(ink, region()));
  }

  /// As a clip of one path, to stay around what cannot be cut.
  std::shared_ptr<ClipOrMask> as_plain_clip() {
    if (clip_or_mask_->kind == ClipOrMask::Kind::clip && clip_or_mask_->content.size() == 1 &&
        std::holds_alternative<PathNode>(clip_or_mask_->content[0].content)) {
      return std::make_shared<ClipOrMask>(*clip_or_mask_);
    }
    auto clip = std::make_shared<ClipOrMask>();
    clip->offset = clip_or_mask_->offset;
    clip->content.push_back({outliner_.filled(region(), {}, {Paint::Kind::initial})});
    return clip;
  }

private:
  std::shared_ptr<ClipOrMask> clip_or_mask_;
  Outliner& outliner_;
  std::optional<Box> rectangle_;
  std::optional<Region> region_;
};

class Clipper {
public:
  /// `page` is null in the space of a kept effect.
  Clipper(Outliner& outliner, StrokeMode strokes, const Box* page)
      : outliner_(outliner), strokes_(strokes), page_(page) {}

  void run(Nodes& nodes) {
    for (Node& node : nodes) {
      auto* const group = std::get_if<Group>(&node.content);
      if (group != nullptr && !group->effect) {
        enter(*group);
      } else if (std::holds_alternative<PathNode>(node.content)) {
        cut(node);
      } else {
        if (group != nullptr) {
          Outliner inner = outliner_.inside(group->effect->to_outer_space);
          Clipper(inner, strokes_, nullptr).run(group->children);
        }
        keep_clips_around(node);
      }
    }
    drop_empty(nodes);
  }

private:
  void enter(Group& group) {
    if (group.clip_or_mask && is_hard(*group.clip_or_mask)) {
      openings_.emplace_back(std::exchange(group.clip_or_mask, nullptr), outliner_);
      run(group.children);
      openings_.pop_back();
      return;
    }
    if (group.clip_or_mask) {
      Clipper(outliner_, StrokeMode::keep, page_).run(group.clip_or_mask->content);
    }
    run(group.children);
    if (group.clip_or_mask && group.clip_or_mask->content.empty()) {
      group.children.clear();
    }
  }

  void cut(Node& node) {
    const PathNode shape = openings_.empty() ? PathNode() : std::get<PathNode>(node.content);
    const Box bounds = openings_.empty() ? Box{} : stroke_bounds(shape);
    std::vector<Opening*> near;
    for (Opening& opening : openings_) {
      if (!opening.surely_holds(bounds)) {
        near.push_back(&opening);
      }
    }
    if (near.empty()) {
      return;
    }
    Nodes parts = fill_and_stroke_of(shape);
    bool is_cut = false;
    for (Node& part : parts) {
      auto& one = std::get<PathNode>(part.content);
      const bool is_line =
          one.stroke.is_visible() && (strokes_ == StrokeMode::center || outliner_.is_hairline(one));
      is_cut = (is_line ? cut_line(one, near) : cut_area(one, near)) || is_cut;
    }
    if (is_cut) {
      replace_content(node, std::move(parts));
    }
  }

  bool cut_area(PathNode& shape, const std::vector<Opening*>& near) {
    const bool is_stroke = shape.stroke.is_visible();
    Region ink = is_stroke ? outliner_.stroke_region(shape) : outliner_.fill_region(shape);
    bool is_cut = false;
    for (Opening* const opening : near) {
      if (opening->cuts(ink)) {
        ink = intersection(std::move(ink), opening->region());
        is_cut = true;
      }
    }
    if (is_cut) {
      outliner_.fix_width(shape);
      shape = outliner_.filled(ink, shape, is_stroke ? shape.stroke : shape.fill);
    }
    return is_cut;
  }

  bool cut_line(PathNode& shape, const std::vector<Opening*>& near) {
    Path lines = mapped(outliner_.dashed_path(shape), shape.to_space);
    for (Opening* const opening : near) {
      lines = clipped_lines(outliner_.plane(), lines, opening->region());
    }
    shape.path = std::make_shared<const Path>(std::move(lines));
    shape.stroke_style.width *= std::sqrt(std::abs(shape.to_space.determinant()));
    shape.stroke_style.dashes.clear();
    shape.to_space = {};
    outliner_.fix_width(shape);
    return true;
  }

  void keep_clips_around(Node& node) {
    // What is off the page cannot be seen, cut or not.
    std::optional<Box> seen = openings_.empty() ? std::nullopt : ink_bounds(node);
    if (page_ != nullptr) {
      const Box own = seen.value_or(*page_);
      seen = Box{{std::max(own.low.x, page_->low.x), std::max(own.low.y, page_->low.y)},
                 {std::min(own.high.x, page_->high.x), std::min(own.high.y, page_->high.y)}};
    }
    for (auto opening = openings_.end(); opening != openings_.begin();) {
      --opening;
      if (seen && (opening->surely_holds(*seen) ||
                   !opening->cuts(chords_of(outliner_.plane(), rectangle(*seen), {})))) {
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
  StrokeMode strokes_;
  const Box* page_;
  std::list<Opening> openings_; ///< outermost first
};

} // namespace

void apply_clips(Scene& scene, PassContext& context) {
  const Box page = scene.page.box();
  Clipper(context.outliner, context.options.strokes, &page).run(scene.nodes);
}

} // namespace svgnorm
