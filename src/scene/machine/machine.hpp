#pragma once

#include "scene/passes/passes.hpp"

namespace svgnorm::scene {

/// The pipeline for a machine: the lines that its tool follows, in order.
void make_job(Scene& scene, PassContext& context, const MachinePlan& machine);

/// A stroked shape's fill becomes a shape of its own.
Pass part_fills_from_lines;

/// Notes a stroked shape that will give only its line.
Pass announce_lost_fills;

/// Afterwards each shape gives each of its edges once, and those of a fill are closed.
void choose_lines(Scene& scene, PassContext& context, Covering covering);

/// Drops the fill that is only the ground that the drawing lies on.
Pass drop_backgrounds;

/// Puts a clip around each path that leaves the page, and says what that cuts off.
void crop_lines(Scene& scene, PassContext& context, messages::Severity of_a_cut_part);

/// Removes what an opaque fill covers, and then the white fills.
Pass occlude;

/// Cuts out of each engraving what another colour covers, so that their order does not count.
/// White that has made a hole is dropped.
Pass cut_out_covered_fills;

/// Joins, deduplicates, fits and sorts, as the plan says. That leaves no groups but layers.
void plan_operations(Scene& scene, PassContext& context, const OperationsPlan& plan,
                     bool fits_arcs);

/// The same, or with no operations only the fitting.
void finish_lines(Scene& scene, PassContext& context,
                  const std::optional<OperationsPlan>& operations, bool fits_arcs);

/// What an earlier --only names comes first.
Pass order_as_picked;

/// Gives the lines their printed numbers, and notes a shape of which that leaves nothing.
Pass round_lines;

/// Notes a stretch that the tool would follow twice.
void announce_doubled(Scene& scene, PassContext& context, const MachinePlan& machine);

/// Notes the first contour that lies on a piece which is already free, as the job is printed.
void check_for_loose_pieces(Scene& scene, PassContext& context, TrackOrder order);

/// Measures what a machine will do.
Pass measure_toolpath;

double cut_length(const Nodes& nodes);

} // namespace svgnorm::scene
