#pragma once

#include "scene/passes/passes.hpp"

namespace svgnorm {

/// The pipeline for a machine: the lines that its tool follows, in order.
Pass make_job;

/// Under --keep fill a stroked shape's fill becomes a shape of its own. Else its loss is noted.
Pass part_fills_from_lines;

/// Afterwards each shape gives each of its edges once, and those of a fill are closed.
Pass choose_lines;

/// Drops the fill that is only the ground that the drawing lies on.
Pass drop_backgrounds;

/// Puts a clip around each path that leaves the page, and says what that cuts off.
Pass crop_lines;

/// Under --occlude: removes what an opaque fill covers, and then the white fills.
Pass occlude;

/// Cuts out of each engraving what another colour covers, so that their order does not count.
/// White that has made a hole is dropped.
Pass cut_out_covered_fills;

/// Joins, deduplicates, fits and sorts, as the options ask. That leaves no groups but layers.
Pass plan_operations;

/// What an earlier --only names comes first.
Pass order_as_picked;

/// Gives the lines their printed numbers, and notes a shape of which that leaves nothing.
Pass round_lines;

/// Notes a stretch that the tool would follow twice.
Pass announce_doubled;

/// Notes the first contour that lies on a piece which is already free, as the job is printed.
Pass check_for_loose_pieces;

/// Measures what a machine will do.
Pass measure_toolpath;

double cut_length(const Nodes& nodes);

} // namespace svgnorm
