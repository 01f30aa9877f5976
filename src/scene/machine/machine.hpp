#pragma once

#include "scene/passes/passes.hpp"

namespace svgnorm::scene {

/// The pipeline for a machine: the lines that its tool follows, in order.
void make_job(Scene& scene, PassContext& context, const MachinePlan& machine);

/// A machine works at the drawing's own size, so no stroke is non-scaling. Where strokes are to be
/// outlined, one around a fill goes if it is thinner than the tolerance.
Pass fix_strokes;

/// No page gives a machine its colour, so currentColor becomes black.
Pass blacken_current_color;

/// The offsets of the white lines that are taken for paper.
using WhiteLines = std::set<std::size_t>;

/// Marks white as paper and some strokes as ink. Afterwards a shape is a line, with any fill that
/// it has, or else one paint's ink.
WhiteLines tell_ink_from_lines(Scene& scene, PassContext& context, const MachinePlan& machine);

/// Warns of a shape that will give only its line.
Pass announce_lost_fills;

/// Afterwards each shape gives each of its edges once, and those of a fill are closed.
void choose_lines(Scene& scene, PassContext& context, const MachinePlan& machine);

/// Afterwards each line is one that a laser's driver cuts.
Pass make_hairlines;

/// Drops the fill that is only the ground that the drawing lies on.
Pass drop_backgrounds;

/// Applies the clips, and warns of a part that one of them opens.
Pass clip_lines;

/// Ends the work at the edge of the page, and says what that does to a part.
Pass crop_lines;

/// Warns of the shapes that were dropped for lying wholly off the page.
void announce_paths_off_page(PassContext& context);

/// Removes what an opaque fill covers. Afterwards no line has a fill.
Pass occlude;

/// Cuts out of each engraving what another colour covers, so that their order does not count.
/// Afterwards no line has a fill.
void cut_out_covered_fills(Scene& scene, PassContext& context, const WhiteLines& white_lines);

/// Unites the engravings of one operation where they overlap. A laser's program would burn such a
/// place twice, or by the even-odd rule not at all.
Pass weld_engravings;

/// Drops the paints that were there only to hide others.
void drop_mere_covers(Nodes& nodes);

/// Joins, deduplicates, fits and sorts, as the plan says. That leaves no groups but layers.
void plan_operations(Scene& scene, PassContext& context, const OperationsPlan& plan,
                     bool fits_arcs);

/// The same, or with no operations only the fitting.
void finish_lines(Scene& scene, PassContext& context,
                  const std::optional<OperationsPlan>& operations, bool fits_arcs);

/// What an earlier --only names comes first.
Pass order_as_picked;

/// LaserGRBL follows an element's paths before its groups, so paths after a group get one too.
void group_late_paths(Nodes& nodes);

/// Notes a polygon that a larger tolerance would make a circle.
Pass announce_faceted_circles;

/// Tells of a line that the tool would follow twice.
void announce_doubled(Scene& scene, PassContext& context, const MachinePlan& machine);

/// Warns of the first contour that lies on a piece which is already free, as the job is printed.
void check_for_loose_pieces(Scene& scene, PassContext& context, TrackOrder order);

/// Refuses a job whose engravings and lines, as printed, are not those of the drawing. `drawn` is
/// from before any shape was outlined or cut. A join may bridge up to `gap`.
void check_picture(const Scene& scene, const Nodes& drawn, double gap, PassContext& context);

/// Measures what a machine will do.
Pass measure_toolpath;

/// Of the lines and edges that a tool follows.
double cut_length(const Nodes& nodes);

} // namespace svgnorm::scene
