#include "scene/passes/outliner.hpp"

#include "geometry/outline/rebuild.hpp"
#include "geometry/outline/set_operations.hpp"
#include "geometry/outline/stroker.hpp"

namespace svgnorm::scene {

Outliner Outliner::fork(FlattenLog& log) {
  Outliner fork(budget_, log);
  fork.plane_ = plane().fork();
  return fork;
}

Region Outliner::fill_region(const PathNode& shape, const Affine& outer) {
  log_.outlined_offset =
      shape.offset == 0 ? log_.outlined_offset : shape.offset; // 0 for a viewport
  return union_of(plane(), chords_of(plane(), *shape.path, outer * shape.to_space),
                  shape.fill_rule);
}

Region Outliner::stroke_region(const PathNode& shape, const Affine& outer) {
  Uniter uniter(plane());
  add_stroke(shape, outer, uniter);
  return uniter.take_loops();
}

void Outliner::add_stroke(const PathNode& shape, const Affine& outer, Uniter& uniter) {
  log_.outlined_offset = shape.offset;
  if (is_hairline(shape, outer)) {
    log_.drop(Leftover::hairline, shape.offset);
  }
  const Path dashes = shape.stroke_style.dashes.empty() ? Path() : dashed_path(shape);
  svgnorm::add_stroke(plane(), shape.stroke_style.dashes.empty() ? *shape.path : dashes,
                      shape.stroke_style, outer * shape.to_space, uniter);
}

Path Outliner::dashed_path(const PathNode& shape) {
  log_.outlined_offset = shape.offset;
  return shape.stroke_style.dashes.empty() ? *shape.path
                                           : dashed(*shape.path, shape.stroke_style, log_.dashes);
}

void Outliner::fix_width(PathNode& shape) {
  if (std::exchange(shape.is_non_scaling, false) && shape.stroke.is_visible()) {
    log_.drop(Leftover::non_scaling_stroke, shape.offset);
  }
}

PathNode Outliner::filled(const Region& region, const PathNode& like, const Paint& paint) {
  return filled_like(like, curves_of(plane(), region, budget_.for_fitting()), paint);
}

} // namespace svgnorm::scene
