#pragma once

#include "scene/passes/passes.hpp"

namespace svgnorm::scene {

/// The pipeline for a font or a solid: one path for all the ink, with no overlaps.
void make_merged_shape(Scene& scene, PassContext& context, const MergePlan& merge);

/// Whether the drawing is all white. If not, this warns of a white shape that touches no ink: it
/// cuts no hole, so a merge leaves no trace of it.
bool white_is_ink(const Nodes& nodes, const Outliner& outliner, FlattenLog& log);

/// Warns of a shape that shows only by its colour, against the ink around it.
void warn_of_vanished_shapes(Nodes& nodes, const PathNode& merged, const Outliner& outliner);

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
