#pragma once

#include "scene/model/parts.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm::scene {

/// The pipeline for a font or a solid: one path for all the ink, with no overlaps.
void make_merged_shape(Scene& scene, PassContext& context, const MergePlan& merge);

/// Whether the drawing is all white. If not, this warns of a white shape that touches no ink: it
/// cuts no hole, so a merge leaves no trace of it.
bool white_is_ink(const Nodes& nodes, const Outliner& outliner, FlattenLog& log);

/// Warns of a shape that shows only by its colour, against the ink around it.
void warn_of_vanished_shapes(Nodes& nodes, const PathNode& merged, const Outliner& outliner);

/// Warns of the first shape that leaves the page with more than the width of its stroke.
void warn_of_trimmed_shapes(const Scene& scene, PassContext& context);

/// Warns of a thin line that stands by itself, since a blade would cut on both sides of it.
void warn_of_thin_strips(const Scene& scene, const Path& merged, PassContext& context);

/// One for each colour that does more than hide, in the order in which they first appear. Each has
/// the lower colours that lie on it, to be cut out. Merged and stacked, they give the picture.
std::vector<Share> stacked_colors(Nodes nodes);

/// Of the colours that only hide, it keeps those that a stack would have under the others. White
/// that --without names keeps its holes too.
void drop_higher_covers(Nodes& nodes, const Picks& picks);

/// Afterwards the scene is one filled path, or empty.
void merge_ink(Scene& scene, PassContext& context, const MergePlan& merge);

/// Makes whole-number quadratics with a point at each extreme, which neither cross
/// nor touch.
Pass fit_glyph;

/// Rounds the shape and checks the printed numbers. A flaw is mended on a finer grid, or announced.
void round_and_verify(Scene& scene, PassContext& context, const MergePlan& merge);

/// Whether that check passes a path whose points have so many decimals.
bool is_sound(const Path& path, int decimals, const ErrorBudget& budget, const MergePlan& merge);

/// The path around resolved ink. Throws OutlineLimit.
std::shared_ptr<const Path> outline_of(const Region& ink, Outliner& outliner);

} // namespace svgnorm::scene
