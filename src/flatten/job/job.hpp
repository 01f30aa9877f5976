#pragma once

#include "flatten/shared/passes.hpp"

namespace svgnorm {

/// The pipeline for a machine: the lines that its tool follows, in order.
Pass make_job;

/// Afterwards each shape gives each of its edges once, and those of a fill are closed.
Pass choose_lines;

/// Drops the fill that is only the ground that the drawing lies on.
Pass drop_backgrounds;

/// Puts a clip around each path that leaves the page, and says what that cuts off.
Pass crop_lines;

/// Under --occlude: removes what an opaque fill covers, and then the white fills.
Pass occlude;

/// Joins, deduplicates, fits and sorts, as the options ask. That leaves no groups but layers.
Pass plan_operations;

/// Notes a stretch that the tool would follow twice.
Pass announce_doubled;

/// Announces what DXF cannot hold.
Pass announce_dxf_losses;

/// Measures what a machine will do.
Pass measure_toolpath;

// While they are planned, each top-level group is an operation: the paths of one layer and colour,
// in the root's coordinates. A stroked path has one contour and no fill.

std::vector<Nodes*> operations_of(Scene& scene);

/// What `stage_inner_first` has found so far.
struct Staging {
  bool has_run = false;
  bool has_late_holes = false; ///< the drawing's own order cuts a part free too early
};

/// Gives each path a stage above that of all that lies inside it, and orders the operations so.
void stage_inner_first(Scene& scene, PassContext& context, Staging& staging);
void sort_paths(Scene& scene, PassContext& context, const Staging& staging);

inline PathNode& shape_in(Node& node) {
  return std::get<PathNode>(node.content);
}

/// What tells a path's operation from the others of its layer.
inline std::string tool_color(const PathNode& shape) {
  const Paint& paint = tool_paint(shape);
  return color_text(paint.server ? Paint{Paint::Kind::color, mean_color(paint)} : paint);
}

double cut_length(const Nodes& nodes);
double travel_of(const Nodes& nodes);

} // namespace svgnorm
