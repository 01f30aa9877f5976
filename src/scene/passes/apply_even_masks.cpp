#include "scene/passes/ink.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm {
namespace {

// Finds how much a mask lets through, if that is the same wherever it is open.
class MaskLevel {
public:
  explicit MaskLevel(const ClipOrMask& mask) : mask_(mask) { look_in(mask.content, 1); }

  std::optional<double> level() const {
    // Where paints that are not opaque overlap, they add up.
    const bool is_even = is_even_ && (paints_ == 1 || is_opaque_);
    return is_even ? level_ : std::nullopt;
  }

  /// Makes the mask let all through where it let that much.
  void open_up(Nodes& nodes) const {
    for_each_painted<Group>(nodes, [](Node&, Group& group) { group.opacity = 1; });
    for_each_painted(nodes, [&](Node&, PathNode& shape) {
      for (Paint* const paint : {&shape.fill, &shape.stroke}) {
        if (paint->is_visible() && lightness_of(*paint) > 0) {
          *paint = {Paint::Kind::color, {0xFFFFFF}};
        }
      }
    });
  }

private:
  double lightness_of(const Paint& paint) const {
    return mask_.kind == ClipOrMask::Kind::alpha_mask ? 1 : luminance_of(paint.color);
  }

  void look_in(const Nodes& nodes, double opacity) {
    for (const Node& node : nodes) {
      const auto* const group = std::get_if<Group>(&node.content);
      if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
        look_at(shape->fill, opacity);
        look_at(shape->stroke, opacity);
      } else if (group != nullptr && !group->effect && group->blend_mode.empty() &&
                 (!group->clip_or_mask || is_hard(*group->clip_or_mask))) {
        look_in(group->children, opacity * group->opacity);
      } else {
        is_even_ = false;
      }
    }
  }

  void look_at(const Paint& paint, double opacity) {
    if (!paint.is_visible()) {
      return;
    }
    const double level = lightness_of(paint) * paint.color.alpha * opacity;
    is_even_ = is_even_ && !paint.server && paint.written.empty() &&
               paint.kind != Paint::Kind::current_color && !mask_.is_in_linear_light &&
               (level == 0 || level == level_.value_or(level));
    is_opaque_ = is_opaque_ && paint.color.alpha * opacity == 1;
    level_ = level == 0 ? level_ : level;
    ++paints_;
  }

  const ClipOrMask& mask_;
  std::optional<double> level_;
  bool is_even_ = true;
  bool is_opaque_ = true;
  std::size_t paints_ = 0;
};

void apply_if_even(Group& group, const ClipOrMask* /*around*/) {
  if (group.clip_or_mask && !is_hard(*group.clip_or_mask)) {
    const MaskLevel finder(*group.clip_or_mask);
    if (const std::optional<double> level = finder.level()) {
      finder.open_up(group.clip_or_mask->content);
      group.opacity *= *level;
    }
  }
}

} // namespace

void apply_even_masks(Scene& scene, PassContext& context) {
  if (scene.has_masks) {
    for_page_and_tiles(scene, context,
                       [](Nodes& nodes, Outliner&) { for_each_group(nodes, apply_if_even); });
  }
}

} // namespace svgnorm
