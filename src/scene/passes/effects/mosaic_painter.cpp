#include "scene/passes/effects/mosaic_painter.hpp"

#include "geometry/outline/set_operations.hpp"
#include "scene/passes/ink.hpp"

#include <cmath>

namespace svgnorm::scene {

Tint Palette::tint_of(Swatch swatch) {
  constexpr double opacity_steps = 1000; // as they are printed
  Paint& paint = swatch.paint;
  paint.kind = paint.kind == Paint::Kind::initial ? Paint::Kind::color : paint.kind;
  const long opacity = paint.is_visible() ? std::lround(paint.color.alpha * opacity_steps) : 0;
  if (opacity == 0) {
    return 0;
  }
  const auto [entry, is_new] =
      tints_.try_emplace({paint.kind, paint.color.rgb, opacity, paint.written, paint.server,
                          marks_in(swatch.marks), swatch.owner, swatch.is_exact});
  return entry->second = is_new ? new_tint(std::move(swatch)) : entry->second;
}

Tint Palette::new_tint(Swatch swatch) {
  swatches_.push_back(std::move(swatch));
  return static_cast<Tint>(swatches_.size() - 1);
}

Tint Palette::faded(Tint tint, double opacity) {
  Swatch swatch = swatches_[tint];
  swatch.paint.color.alpha *= opacity;
  return tint_of(std::move(swatch));
}

Tint Palette::mixed(Tint below, Tint above, const ColorMix& mix) {
  Swatch both = swatches_[above != 0 ? above : below];
  MixedPaint result = scene::mixed(swatches_[above].paint, swatches_[below].paint, mix);
  both.paint = std::move(result.paint);
  both.is_exact = result.is_exact && swatches_[above].is_exact && swatches_[below].is_exact;
  return tint_of(std::move(both));
}

Tint Palette::laid_over(Tint below, Tint above) {
  if (above == 0 || below == 0 || is_opaque(swatches_[above].paint)) {
    return above == 0 ? below : above;
  }
  const auto [entry, is_new] = stacks_.try_emplace({below, above});
  return entry->second = is_new ? mixed(below, above, scene::laid_over) : entry->second;
}

Tint Leaders::of(Tint tint) {
  Tint leader = tint;
  while (toward_leader_.contains(leader)) {
    leader = toward_leader_[leader];
  }
  while (tint != leader) {
    tint = std::exchange(toward_leader_[tint], leader);
  }
  return leader;
}

void Leaders::join(Tint one, Tint other, const std::function<bool(Tint, Tint)>& comes_first) {
  const auto [first, second] = std::minmax({of(one), of(other)}, comes_first);
  if (first != second) {
    toward_leader_[second] = first;
  }
}

Mosaic MosaicPainter::painted(std::span<Node* const> nodes, std::size_t owner) {
  MosaicStack stack(outliner_.plane(), stack_);
  for (Node* const node : nodes) {
    paint(*node, owner, stack);
  }
  return stack.take();
}

Mosaic MosaicPainter::painted(Nodes& nodes, std::size_t owner) {
  return painted(list_of(nodes.size(), [&](std::size_t i) { return &nodes[i]; }), owner);
}

void MosaicPainter::paint(Node& node, std::size_t owner, MosaicStack& stack) {
  if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
    paint(node, *shape, owner, stack);
  } else if (auto* const group = std::get_if<Group>(&node.content)) {
    paint(*group, owner_of_(node, owner, false, 0), stack);
  } else {
    has_met_kept = true;
  }
}

void MosaicPainter::paint(Node& node, const PathNode& shape, std::size_t owner,
                          MosaicStack& stack) {
  work += shape.path->size();
  PathNode near = shape;
  const bool sticks_out = wanted_ && !wanted_->contains(bounds_of(*shape.path, shape.to_space));
  if (sticks_out) {
    const Box reach = wanted_->grown(stroke_bounds(shape).size().x -
                                     bounds_of(*shape.path, shape.to_space).size().x);
    Path contours;
    std::copy_if(shape.path->begin(), shape.path->end(), std::back_inserter(contours),
                 [&](const Contour& one) { return bounds_of(one, shape.to_space).meets(reach); });
    near.path = std::make_shared<const Path>(std::move(contours));
  }
  outliner_.fix_width(near);
  for (const bool is_stroke : {false, true}) {
    const Paint& own = is_stroke ? near.stroke : near.fill;
    if (own.is_visible() && !near.path->empty()) {
      Plane& plane = outliner_.plane();
      Region region =
          is_stroke ? union_of(plane, outliner_.stroke_region(near)) : outliner_.fill_region(near);
      work += region.size();
      if (sticks_out && wanted_) { // or its edges would cross each other for nothing
        region = intersection(plane, std::move(region),
                              frame_of(plane, wanted_->grown(wanted_->larger_side() / 64)));
      }
      const std::size_t its_owner = owner_of_(node, owner, is_stroke, area_of(plane, region));
      if (const Tint tint = palette.tint_of({own, near.marks, its_owner, near.offset}); tint != 0) {
        stack.add(mosaic_of(std::move(region), tint));
      }
    }
  }
}

void MosaicPainter::paint(Group& group, std::size_t owner, MosaicStack& stack) {
  if (!group.blend_mode.empty() || (group.clip_or_mask && !is_hard(*group.clip_or_mask))) {
    simplified_groups.push_back(&group);
  }
  if (!group.clip_or_mask && group.opacity == 1) {
    for (Node& child : group.children) {
      paint(child, owner, stack);
    }
    return;
  }
  Mosaic content = painted(group.children, owner);
  if (group.clip_or_mask && !content.edges.empty()) {
    content = overlaid(
        outliner_.plane(),
        std::array{std::move(content), mosaic_of(opening_of(*group.clip_or_mask, outliner_), 1)},
        [](Tint below, Tint opening) { return opening != 0 ? below : 0; });
  }
  if (group.opacity < 1) {
    content.retint([&](Tint tint) { return palette.faded(tint, group.opacity); });
  }
  stack.add(std::move(content));
}

} // namespace svgnorm::scene
