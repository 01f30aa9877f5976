#include "flatten/passes/ink.hpp"
#include "flatten/passes/passes.hpp"
#include "outline/set_operations.hpp"

namespace svgnorm {
namespace {

bool is_white(const Paint& paint) {
  const Rgba color = mean_color(paint);
  constexpr std::uint32_t light_bits = 0xF0F0F0;
  return paint.kind != Paint::Kind::current_color && (color.rgb & light_bits) == light_bits;
}

void note_losses(const Nodes& nodes, FlattenLog& log) {
  for (const Node& node : nodes) {
    if (const auto* const kept = std::get_if<KeptNode>(&node.content)) {
      log.drop(leftover_of(*kept), kept->offset);
    } else if (const auto* const group = std::get_if<Group>(&node.content)) {
      if (group->effect) {
        log.drop(leftover_of(*group->effect), group->effect->offset);
      } else if (group->clip_or_mask && !is_hard(*group->clip_or_mask)) {
        log.drop(Leftover::mask, group->clip_or_mask->offset);
      }
      note_losses(group->children, log);
    }
  }
}

bool is_on_grid(const Path& path, int decimals) {
  const auto is_round = [&](Point point) {
    const Point scaled{times_power_of_ten(point.x, decimals),
                       times_power_of_ten(point.y, decimals)};
    return length(scaled - Point{std::round(scaled.x), std::round(scaled.y)}) < 1e-4;
  };
  return std::all_of(path.begin(), path.end(), [&](const Contour& contour) {
    return contour.is_closed &&
           std::all_of(contour.curves.begin(), contour.curves.end(), [&](const Curve& curve) {
             return curve.kind != Curve::Kind::arc && is_round(curve.end());
           });
  });
}

// Rounding may have let the edges of a merged path graze each other. Mending that would change
// the file on every run, and nothing that can be seen.
bool is_merged_already(const Nodes& nodes, Outliner& outliner) {
  const PathNode* const shape =
      nodes.size() == 1 ? std::get_if<PathNode>(&nodes[0].content) : nullptr;
  if (shape == nullptr || shape->stroke.is_visible() || shape->to_space != Affine{} ||
      shape->fill_rule != FillRule::nonzero ||
      !is_on_grid(*shape->path, outliner.budget().decimals())) {
    return false;
  }
  const Region loops = chords_of(outliner.plane(), *shape->path, {});
  const Measures before = measures_of(outliner.plane(), loops);
  const Measures after = measures_of(outliner.plane(), union_of(loops));
  const double grazing = 0.04 * before.perimeter;
  return before.perimeter - after.perimeter <= grazing &&
         std::abs(before.area - after.area) <= grazing * outliner.budget().tolerance();
}

// Notes the paint of the ink, while it decides what is ink.
class InkChooser {
public:
  InkChooser(FlattenLog& log, bool white_is_ink) : log_(log), white_is_ink_(white_is_ink) {}

  InkEffect operator()(const Paint& paint, double opacity, std::size_t offset) {
    const double alpha = mean_color(paint).alpha * opacity;
    if (alpha < 0.5) {
      log_.drop(Leftover::faint_part, offset);
      return InkEffect::nothing;
    }
    if (is_white(paint) && !white_is_ink_) {
      return InkEffect::cuts;
    }
    const bool differs = paint.server || (ink && color_text(*ink) != color_text(paint));
    if (differs || alpha < 1) {
      log_.drop(Leftover::color, offset);
    }
    is_mixed_ = is_mixed_ || differs;
    ink = is_mixed_ ? Paint{Paint::Kind::initial, {}} : ink.value_or(paint);
    ink->color.alpha = 1;
    return InkEffect::adds;
  }

  std::optional<Paint> ink;

private:
  FlattenLog& log_;
  bool white_is_ink_;
  bool is_mixed_ = false;
};

bool has_dark_ink(const Nodes& nodes, double opacity) {
  return std::any_of(nodes.begin(), nodes.end(), [&](const Node& node) {
    const auto is_dark = [&](const Paint& paint) {
      return paint.is_visible() && mean_color(paint).alpha * opacity >= 0.5 && !is_white(paint);
    };
    const auto* const shape = std::get_if<PathNode>(&node.content);
    const auto* const group = std::get_if<Group>(&node.content);
    return shape != nullptr
               ? is_dark(shape->fill) || is_dark(shape->stroke)
               : group != nullptr && has_dark_ink(group->children, opacity * group->opacity);
  });
}

} // namespace

void merge_ink(Scene& scene, PassContext& context) {
  Nodes& nodes = scene.nodes;
  Outliner& outliner = context.outliner;
  FlattenLog& log = context.log;
  note_losses(nodes, log);
  InkChooser chooser(log, !has_dark_ink(nodes, 1));
  PathNode merged;
  if (is_merged_already(nodes, outliner)) {
    merged = std::get<PathNode>(nodes[0].content);
    chooser(merged.fill, 1, merged.offset);
  } else {
    merged = outliner.filled(ink_of(nodes, outliner, std::ref(chooser)), {}, {});
  }
  merged.fill = chooser.ink.value_or(Paint{});
  nodes.clear();
  nodes.push_back({std::move(merged)});
  drop_empty(nodes);
}

} // namespace svgnorm
