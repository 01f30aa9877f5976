#include "flatten/passes/ink.hpp"

#include "outline/set_operations.hpp"

namespace svgnorm {
namespace {

class InkPainter {
public:
  InkPainter(Outliner& outliner, const InkRule& rule) : outliner_(outliner), rule_(rule) {}

  void paint(const Nodes& nodes, const Affine& outer, double opacity, const Region* clip) {
    for (const Node& node : nodes) {
      if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
        paint_part(*shape, false, outer, opacity * shape->opacity, clip);
        paint_part(*shape, true, outer, opacity * shape->opacity, clip);
      } else if (const auto* const group = std::get_if<Group>(&node.content)) {
        Region opening =
            group->clip_or_mask ? opening_of(*group->clip_or_mask, outliner_, outer) : Region();
        opening = group->clip_or_mask && clip != nullptr ? intersection(std::move(opening), *clip)
                                                         : std::move(opening);
        const bool cuts_only_itself = !group->blend_mode.empty() && only_darkens(group->blend_mode);
        InkPainter own(outliner_, rule_);
        (cuts_only_itself ? own : *this)
            .paint(group->children, group->effect ? outer * group->effect->to_outer_space : outer,
                   opacity * group->opacity, group->clip_or_mask ? &opening : clip);
        if (cuts_only_itself) {
          add(own.finish(), true);
        }
      }
    }
  }

  Region finish() {
    apply_cuts();
    return is_resolved_ ? std::move(ink_) : union_of(std::move(ink_));
  }

private:
  void paint_part(const PathNode& shape, bool is_stroke, const Affine& outer, double opacity,
                  const Region* clip) {
    const Paint& paint = is_stroke ? shape.stroke : shape.fill;
    const InkEffect effect =
        paint.is_visible() ? rule_(paint, opacity, shape.offset) : InkEffect::nothing;
    if (effect == InkEffect::nothing || (effect == InkEffect::cuts && ink_.empty())) {
      return;
    }
    Region region =
        is_stroke ? outliner_.stroke_region(shape, outer) : outliner_.fill_region(shape, outer);
    if (clip != nullptr) {
      region = intersection(std::move(region), *clip);
    }
    if (effect == InkEffect::cuts) {
      add_to(cuts_, region);
      return;
    }
    add(std::move(region), !is_stroke || clip != nullptr);
  }

  void add(Region region, bool is_resolved) {
    apply_cuts();
    is_resolved_ = ink_.empty() && is_resolved;
    if (ink_.empty()) {
      ink_ = std::move(region);
    } else {
      add_to(ink_, region);
    }
  }

  void apply_cuts() {
    if (!cuts_.empty()) {
      outliner_.plane().count_chords(static_cast<double>(ink_.size()) /
                                     8); // the ink is gone through again
      ink_ = difference(std::move(ink_), std::exchange(cuts_, {}));
      is_resolved_ = true;
    }
  }

  Outliner& outliner_;
  const InkRule& rule_;
  Region ink_;
  Region cuts_; ///< a run of them is made in one operation
  bool is_resolved_ = true;
};

double luminance_of(const Rgba& color) {
  return (0.2125 * (color.rgb >> 16) + 0.7154 * (color.rgb >> 8 & 0xFF) +
          0.0721 * (color.rgb & 0xFF)) /
         255;
}

bool is_hard_paint(const Paint& paint, ClipOrMask::Kind kind) {
  if (!paint.is_visible() || paint.color.alpha < 1) {
    return !paint.is_visible();
  }
  const bool is_by_alpha = kind != ClipOrMask::Kind::luminance_mask;
  if (const auto* const gradient = server_of<Gradient>(paint)) {
    // A focus outside the circle paints only a cone.
    const bool paints_everywhere =
        !gradient->is_radial ||
        length(gradient->to - gradient->from) + gradient->from_radius < gradient->to_radius;
    const std::vector<GradientStop>& stops = *gradient->stops;
    return paints_everywhere &&
           std::all_of(stops.begin(), stops.end(), [&](const GradientStop& stop) {
             return stop.paint.is_visible() && is_hard_paint(stop.paint, kind) &&
                    (is_by_alpha || stop.paint.color.rgb == stops[0].paint.color.rgb);
           });
  }
  const bool is_black_or_white = paint.kind != Paint::Kind::current_color &&
                                 (paint.color.rgb == 0 || paint.color.rgb == 0xFFFFFF);
  return !paint.server && paint.written.empty() && (is_by_alpha || is_black_or_white);
}

} // namespace

Region ink_of(const Nodes& nodes, Outliner& outliner, const InkRule& rule) {
  InkPainter painter(outliner, rule);
  painter.paint(nodes, {}, 1, nullptr);
  return painter.finish();
}

Region opening_of(const ClipOrMask& clip_or_mask, Outliner& outliner, const Affine& outer) {
  const InkRule rule = [&](const Paint& paint, double opacity, std::size_t) {
    const Rgba color = mean_color(paint, MeanOver::length);
    const bool is_light = clip_or_mask.kind != ClipOrMask::Kind::luminance_mask ||
                          luminance_of(color) * color.alpha >= 0.5;
    if (color.alpha * opacity < 0.5) {
      return InkEffect::nothing;
    }
    return is_light ? InkEffect::adds : InkEffect::cuts;
  };
  InkPainter painter(outliner, rule);
  painter.paint(clip_or_mask.content, outer, 1, nullptr);
  return painter.finish();
}

bool is_hard(const Nodes& nodes, ClipOrMask::Kind kind) {
  return std::all_of(nodes.begin(), nodes.end(), [&](const Node& node) {
    if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
      return shape->opacity == 1 && is_hard_paint(shape->fill, kind) &&
             is_hard_paint(shape->stroke, kind);
    }
    const auto* const group = std::get_if<Group>(&node.content);
    return group != nullptr && group->opacity == 1 && group->blend_mode.empty() && !group->effect &&
           (!group->clip_or_mask ||
            is_hard(group->clip_or_mask->content, group->clip_or_mask->kind)) &&
           is_hard(group->children, kind);
  });
}

bool is_hard(const ClipOrMask& clip_or_mask) {
  return is_hard(clip_or_mask.content, clip_or_mask.kind);
}

} // namespace svgnorm
