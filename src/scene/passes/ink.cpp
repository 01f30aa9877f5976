#include "scene/passes/ink.hpp"

#include "geometry/outline/set_operations.hpp"
#include "scene/passes/side_by_side.hpp"
#include "support/lists.hpp"

#include <bit>

namespace svgnorm::scene {
namespace {

// Paints that follow each other with one effect are united, in any order, and then laid on the
// rest.
class InkPainter {
public:
  InkPainter(Outliner& outliner, const InkRule& rule, bool lies_on_ink)
      : outliner_(outliner), rule_(rule), has_ink_(lies_on_ink), uniter_(outliner.plane()),
        stacker_(outliner.plane(), lies_on_ink) {}

  void paint(const Nodes& nodes, const Affine& outer, double opacity) {
    for (const Node& node : nodes) {
      if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
        paint_part(*shape, false, outer, opacity * shape->opacity);
        paint_part(*shape, true, outer, opacity * shape->opacity);
      } else if (const auto* const group = std::get_if<Group>(&node.content)) {
        paint_group(*group, outer, opacity * group->opacity);
      }
    }
  }

  Layer finish() {
    end_run();
    return stacker_.take();
  }

private:
  struct Part {
    const PathNode* shape; ///< null if `region` is given
    bool is_stroke;
    Affine outer;
    Point place;
    Region region = {};
  };

  void paint_group(const Group& group, const Affine& outer, double opacity) {
    const Affine inner = group.effect ? outer * group.effect->to_outer_space : outer;
    const bool cuts_only_itself = !group.blend_mode.empty() && only_darkens(group.blend_mode);
    if (!group.clip_or_mask && !cuts_only_itself) {
      paint(group.children, inner, opacity);
      return;
    }
    InkPainter own(outliner_, rule_, has_ink_ && !cuts_only_itself);
    own.paint(group.children, inner, opacity);
    Layer layer = own.finish();
    if (group.clip_or_mask && !(layer.ink.empty() && layer.white.empty())) {
      const Region opening = opening_of(*group.clip_or_mask, outliner_, outer);
      layer = {intersection(outliner_.plane(), std::move(layer.ink), opening),
               layer.white.empty()
                   ? Region()
                   : intersection(outliner_.plane(), std::move(layer.white), opening)};
    }
    add_region(InkEffect::cuts, std::move(layer.white));
    add_region(InkEffect::adds, std::move(layer.ink));
  }

  void add_region(InkEffect effect, Region region) {
    if (!region.empty()) {
      const Point place = outliner_.plane().unsnapped(region[0].from);
      add(effect, {nullptr, false, {}, place, std::move(region)});
    }
  }

  void paint_part(const PathNode& shape, bool is_stroke, const Affine& outer, double opacity) {
    const Paint& paint = is_stroke ? shape.stroke : shape.fill;
    if (paint.is_visible() && !shape.path->empty()) {
      add(rule_(paint, opacity, shape.offset),
          {&shape, is_stroke, outer, outer.map(shape.to_space.map(shape.path->front().start))});
    }
  }

  void add(InkEffect effect, Part part) {
    if (effect == InkEffect::nothing || (effect == InkEffect::cuts && !has_ink_)) {
      return;
    }
    if (effect != effect_) {
      end_run();
    }
    effect_ = effect;
    has_ink_ = true;
    run_.push_back(std::move(part));
  }

  // A few keep their order, which is that of the contours in the result.
  static void put_neighbours_together(std::span<Part> parts) {
    constexpr std::size_t few = 32;
    if (parts.size() <= few) {
      return;
    }
    Box box;
    for (const Part& part : parts) {
      box.add(part.place);
    }
    const auto axis = box.size().x > box.size().y ? &Point::x : &Point::y;
    const auto order = order_by(parts.size(), [&](std::size_t i) { return parts[i].place.*axis; });
    auto sorted = list_of(order.size(), [&](std::size_t i) { return std::move(parts[order[i]]); });
    std::move(sorted.begin(), sorted.end(), parts.begin());
    put_neighbours_together(parts.first(parts.size() / 2));
    put_neighbours_together(parts.subspan(parts.size() / 2));
  }

  static void add_paint(const Part& part, Outliner& outliner, Uniter& uniter) {
    if (part.is_stroke) {
      outliner.add_stroke(*part.shape, part.outer, uniter);
    } else {
      uniter.add(outliner.fill_region(*part.shape, part.outer), true);
    }
  }

  // A given region is of this plane, which grows meanwhile, so no fork may look at it.
  void unite_side_by_side(std::size_t count) {
    const auto parts_of = [&](std::size_t share) {
      const auto start_of = [&](std::uint64_t index) {
        return static_cast<std::size_t>(index * run_.size() / count);
      };
      return std::span(run_).first(start_of(share + 1)).subspan(start_of(share));
    };
    std::vector<std::pair<Region, Uniter::Tally>> unions(count);
    const auto unite = [&](std::size_t share, Outliner& fork) {
      Uniter uniter(fork.plane());
      uniter.start_with_a_trial();
      for (const Part& part : parts_of(share)) {
        if (part.shape != nullptr) {
          add_paint(part, fork, uniter);
        }
      }
      unions[share].second = uniter.tally();
      unions[share].first = uniter.take_resolved();
    };
    work_side_by_side(outliner_, count, unite, [&](std::size_t share, Outliner& fork) {
      auto& [region, tally] = unions[share];
      uniter_.add_united(outliner_.plane().adopted(fork.plane(), std::move(region)), tally);
      for (Part& part : parts_of(share)) {
        uniter_.add(std::move(part.region), true);
      }
    });
  }

  void end_run() {
    constexpr std::size_t most_in_a_share = 256;
    put_neighbours_together(run_);
    uniter_.expect(run_.size());
    if (run_.size() > 2 * most_in_a_share) {
      // Halves of halves, as the neighbours were put together.
      unite_side_by_side(std::bit_ceil((run_.size() - 1) / most_in_a_share + 1));
    } else {
      for (Part& part : run_) {
        part.shape != nullptr ? add_paint(part, outliner_, uniter_)
                              : uniter_.add(std::move(part.region), true);
      }
    }
    run_.clear();
    Region united = uniter_.take_resolved();
    stacker_.add(effect_ == InkEffect::adds ? Layer{std::move(united), {}}
                                            : Layer{{}, std::move(united)});
  }

  Outliner& outliner_;
  const InkRule& rule_;
  bool has_ink_;
  InkEffect effect_ = InkEffect::nothing; ///< of the run
  std::vector<Part> run_;
  Uniter uniter_;
  Stacker stacker_;
};

bool is_hard_paint(const Paint& paint, ClipOrMask::Kind kind) {
  if (!paint.is_visible() || paint.color.alpha < 1) {
    return !paint.is_visible();
  }
  const bool is_by_alpha = kind != ClipOrMask::Kind::luminance_mask;
  if (const auto* const gradient = server_of<Gradient>(paint)) {
    const std::vector<GradientStop>& stops = *gradient->stops;
    return covers_the_plane(*gradient) && all_of(stops, [&](const GradientStop& stop) {
             return stop.paint.is_visible() && is_hard_paint(stop.paint, kind) &&
                    (is_by_alpha || stop.paint.color.rgb == stops[0].paint.color.rgb);
           });
  }
  const bool is_black_or_white = paint.kind != Paint::Kind::current_color &&
                                 (paint.color.rgb == 0 || paint.color.rgb == 0xFFFFFF);
  return !paint.server && paint.written.empty() && (is_by_alpha || is_black_or_white);
}

} // namespace

Region ink_of(const Nodes& nodes, Outliner& outliner, const InkRule& rule, const Affine& outer) {
  InkPainter painter(outliner, rule, false);
  painter.paint(nodes, outer, 1);
  return painter.finish().ink;
}

Region opening_of(const ClipOrMask& clip_or_mask, Outliner& outliner, const Affine& outer) {
  const InkRule rule = [&](const Paint& paint, double opacity, std::size_t) {
    const Rgba color = mean_color(paint);
    const bool is_light = clip_or_mask.kind != ClipOrMask::Kind::luminance_mask ||
                          luminance_of(channels_of(color)) * color.alpha >= 0.5;
    if (color.alpha * opacity < 0.5) {
      return InkEffect::nothing;
    }
    return is_light ? InkEffect::adds : InkEffect::cuts;
  };
  return ink_of(clip_or_mask.content, outliner, rule, outer);
}

bool is_hard(const Nodes& nodes, ClipOrMask::Kind kind) {
  return all_of(nodes, [&](const Node& node) {
    if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
      return shape->opacity == 1 && is_hard_paint(shape->fill, kind) &&
             is_hard_paint(shape->stroke, kind);
    }
    const auto* const group = std::get_if<Group>(&node.content);
    return group != nullptr && group->opacity == 1 && group->blend_mode.empty() && !group->effect &&
           (!group->clip_or_mask || is_hard(*group->clip_or_mask)) &&
           is_hard(group->children, kind);
  });
}

bool is_hard(const ClipOrMask& clip_or_mask) {
  return is_hard(clip_or_mask.content, clip_or_mask.kind);
}

} // namespace svgnorm::scene
