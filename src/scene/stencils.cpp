#include "outline/line_clipping.hpp"
#include "outline/set_operations.hpp"
#include "outline/slivers.hpp"
#include "scene/ink.hpp"
#include "scene/passes.hpp"

namespace svgnorm {
namespace {

// The box, if the content is one upright rectangle, as most viewports and frames are.
std::optional<Box> rectangle_in(const Stencil& stencil) {
  const Drawn* const drawn = stencil.kind == Stencil::Kind::clip && stencil.content.size() == 1
                                 ? std::get_if<Drawn>(&stencil.content[0].content)
                                 : nullptr;
  if (drawn == nullptr || drawn->path->size() != 1 || drawn->path->front().curves.size() > 5) {
    return std::nullopt;
  }
  const Box box = bounds_of(*drawn->path, drawn->to_space);
  double twice_area = 0;
  for (const Curve& curve : drawn->path->front().curves) {
    const Point origin = drawn->to_space.map(drawn->path->front().start);
    const Point from = drawn->to_space.map(curve.start()) - origin;
    const Point way = drawn->to_space.map(curve.end()) - origin - from;
    const bool is_side = curve.kind == Curve::Kind::line &&
                         std::min(std::abs(way.x), std::abs(way.y)) <= 1e-9 * box.larger_side();
    twice_area += is_side ? cross(from, way) : NAN;
  }
  return std::abs(std::abs(twice_area) / (2 * box.size().x * box.size().y) - 1) < 1e-9
             ? std::optional(box)
             : std::nullopt;
}

// A stencil that is being applied. Its region is worked out only if something may cross it.
class Opening {
public:
  Opening(std::shared_ptr<Stencil> stencil, Space& space)
      : stencil_(std::move(stencil)), space_(space), rectangle_(rectangle_in(*stencil_)) {}

  bool surely_holds(const Box& box) const {
    return rectangle_ && rectangle_->grown(space_.room() / 20).contains(box);
  }

  const Region& region() {
    return region_ ? *region_ : region_.emplace(opening_of(*stencil_, space_));
  }

  /// `ink` need not be resolved.
  bool cuts(const Region& ink) { return !is_negligible(space_.plane(), difference(ink, region())); }

  /// As a clip of one path, to stay around what cannot be cut.
  std::shared_ptr<Stencil> as_plain_clip() {
    if (stencil_->kind == Stencil::Kind::clip && stencil_->content.size() == 1 &&
        std::holds_alternative<Drawn>(stencil_->content[0].content)) {
      return std::make_shared<Stencil>(*stencil_);
    }
    auto clip = std::make_shared<Stencil>();
    clip->offset = stencil_->offset;
    clip->content.push_back({space_.filled(region(), {}, {Paint::Kind::initial, {}})});
    return clip;
  }

private:
  std::shared_ptr<Stencil> stencil_;
  Space& space_;
  std::optional<Box> rectangle_;
  std::optional<Region> region_;
};

class StencilPass {
public:
  /// `page` is null in the space of a kept effect.
  StencilPass(Space& space, StrokeMode strokes, const Box* page)
      : space_(space), strokes_(strokes), page_(page) {}

  void run(Nodes& nodes) {
    for (Node& node : nodes) {
      auto* const group = std::get_if<Group>(&node.content);
      if (group != nullptr && !group->effect) {
        enter(*group);
      } else if (std::holds_alternative<Drawn>(node.content)) {
        cut(node);
      } else {
        if (group != nullptr) {
          Space inner = space_.inside(*group->effect);
          StencilPass(inner, strokes_, nullptr).run(group->children);
        }
        keep_clips_around(node);
      }
    }
    drop_empty(nodes);
  }

private:
  void enter(Group& group) {
    if (group.stencil && is_hard(*group.stencil)) {
      openings_.emplace_back(std::exchange(group.stencil, nullptr), space_);
      run(group.children);
      openings_.pop_back();
      return;
    }
    if (group.stencil) {
      StencilPass(space_, StrokeMode::keep, page_).run(group.stencil->content);
    }
    run(group.children);
    if (group.stencil && group.stencil->content.empty()) {
      group.children.clear();
    }
  }

  void cut(Node& node) {
    const Drawn drawn = openings_.empty() ? Drawn() : std::get<Drawn>(node.content);
    const Box bounds = openings_.empty() ? Box{} : stroke_bounds(drawn);
    std::vector<Opening*> near;
    for (Opening& opening : openings_) {
      if (!opening.surely_holds(bounds)) {
        near.push_back(&opening);
      }
    }
    if (near.empty()) {
      return;
    }
    Nodes parts = separated(drawn);
    bool is_cut = false;
    for (Node& part : parts) {
      auto& one = std::get<Drawn>(part.content);
      const bool is_line =
          one.stroke.is_visible() && (strokes_ == StrokeMode::center || space_.is_hairline(one));
      is_cut = (is_line ? cut_line(one, near) : cut_area(one, near)) || is_cut;
    }
    if (is_cut) {
      replace_content(node, std::move(parts));
    }
  }

  bool cut_area(Drawn& drawn, const std::vector<Opening*>& near) {
    const bool is_stroke = drawn.stroke.is_visible();
    Region ink = is_stroke ? space_.stroke_region(drawn) : space_.fill_region(drawn);
    bool is_cut = false;
    for (Opening* const opening : near) {
      if (opening->cuts(ink)) {
        ink = intersection(std::move(ink), opening->region());
        is_cut = true;
      }
    }
    if (is_cut) {
      space_.fix_width(drawn);
      drawn = space_.filled(ink, drawn, is_stroke ? drawn.stroke : drawn.fill);
    }
    return is_cut;
  }

  bool cut_line(Drawn& drawn, const std::vector<Opening*>& near) {
    Path lines = mapped(space_.dashed_path(drawn), drawn.to_space);
    for (Opening* const opening : near) {
      lines = clipped_lines(space_.plane(), lines, opening->region());
    }
    drawn.path = std::make_shared<const Path>(std::move(lines));
    drawn.pen.width *= std::sqrt(std::abs(drawn.to_space.determinant()));
    drawn.pen.dashes.clear();
    drawn.to_space = {};
    space_.fix_width(drawn);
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
                   !opening->cuts(traced(space_.plane(), rectangle(*seen), {})))) {
        continue;
      }
      Group clipped;
      if (!opening->region().empty()) {
        clipped.children.push_back(std::move(node));
        clipped.stencil = opening->as_plain_clip();
      }
      node = {std::move(clipped)};
    }
  }

  Space& space_;
  StrokeMode strokes_;
  const Box* page_;
  std::list<Opening> openings_; ///< outermost first
};

} // namespace

void apply_stencils(Nodes& nodes, Space& space, StrokeMode strokes, const Box& page) {
  StencilPass(space, strokes, &page).run(nodes);
}

} // namespace svgnorm
