#include "geometry/outline/set_operations.hpp"
#include "geometry/outline/stroker.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm {
namespace {

void unite(PathNode& shape, Outliner& outliner, bool unites_overlaps) {
  if (!std::exchange(shape.is_glyphs, false) || shape.is_pen_strokes ||
      (shape.emboldening == 0 && !unites_overlaps)) {
    return;
  }
  Uniter uniter(outliner.plane());
  uniter.add(outliner.fill_region(shape), true);
  if (shape.emboldening > 0) {
    StrokeStyle pen;
    pen.width = std::exchange(shape.emboldening, 0);
    add_stroke(outliner.plane(), *shape.path, pen, shape.to_space, uniter);
  }
  // Back in its own coordinates, which its stroke needs.
  shape.path = std::make_shared<const Path>(
      mapped(*outliner.filled(uniter.take_resolved(), shape, {}).path, shape.to_space.inverse()));
}

} // namespace

void unite_glyphs_in(Nodes& nodes, Outliner& outliner, Reduction reduction) {
  for_each_path(nodes, outliner, [&](Node&, PathNode& shape, Outliner& here) {
    unite(shape, here, reduction.unites_glyphs);
  });
}

void unite_glyphs(Scene& scene, PassContext& context, Reduction reduction) {
  if (scene.has_glyphs) {
    for_page_and_tiles(scene, context, [&](Nodes& nodes, Outliner& here) {
      unite_glyphs_in(nodes, here, reduction);
    });
  }
}

} // namespace svgnorm
