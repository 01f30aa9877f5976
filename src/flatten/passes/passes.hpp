#pragma once

#include "flatten/context/options.hpp"
#include "flatten/passes/outliner.hpp"

namespace svgnorm {

/// What every pass is given beside the scene.
struct PassContext {
  const FlattenOptions& options;
  Detail detail;
  FlattenLog& log;
  Outliner outliner; ///< of the root's space
};

using Pass = void(Scene& scene, PassContext& context);

/// Drops what lies wholly outside the page, or is wholly transparent.
Pass drop_unseen;

/// Puts a clip of the page around each path that reaches over its edge.
Pass clip_to_page;

/// One path for all the ink.
Pass merge_ink;

/// Works clips and hard masks into the paths that they cut. Around what is kept they stay.
Pass apply_clips;

/// Afterwards every stroke that is left is evenly scaled.
Pass convert_strokes;

/// Afterwards an even-odd fill looks the same under either rule.
Pass direct_contours;

/// Folds opacity into paths that do not overlap, and dissolves the groups that do nothing.
Pass fold_groups;

/// Afterwards paths and their paints are in the coordinates of their space, have only the curves
/// that --to allows, and hold the numbers that are printed.
Pass convert_and_round;

/// Counts and announces what is still not a plain path.
Pass announce_kept;

} // namespace svgnorm
