#include "flatten/passes/outliner.hpp"

#include "outline/dashes.hpp"
#include "outline/rebuild.hpp"
#include "outline/set_operations.hpp"
#include "outline/stroker.hpp"

namespace svgnorm {

Region Outliner::fill_region(const PathNode& shape, const Affine& outer) {
  return union_of(chords_of(plane(), *shape.path, outer * shape.to_space), shape.fill_rule);
}

Region Outliner::stroke_region(const PathNode& shape, const Affine& outer) {
  if (is_hairline(shape, outer)) {
    log_.drop(Leftover::hairline, shape.offset);
  }
  if (shape.stroke_style.dashes.empty()) {
    return svgnorm::stroke_region(plane(), *shape.path, shape.stroke_style, outer * shape.to_space);
  }
  return svgnorm::stroke_region(plane(), dashed_path(shape), shape.stroke_style,
                                outer * shape.to_space);
}

Path Outliner::dashed_path(const PathNode& shape) {
  return shape.stroke_style.dashes.empty() ? *shape.path
                                           : dashed(*shape.path, shape.stroke_style, log_.dashes);
}

void Outliner::fix_width(PathNode& shape) {
  if (std::exchange(shape.is_non_scaling, false) && shape.stroke.is_visible()) {
    log_.drop(Leftover::non_scaling_stroke, shape.offset);
  }
}

PathNode Outliner::filled(const Region& region, const PathNode& like, const Paint& paint) {
  PathNode result;
  result.path = std::make_shared<const Path>(curves_of(plane(), region, budget_.for_fitting()));
  result.fill = paint;
  result.has_crisp_edges = like.has_crisp_edges;
  result.offset = like.offset;
  return result;
}

} // namespace svgnorm
