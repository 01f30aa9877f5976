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
  bool has_ink_off_page = false;
  bool has_stages = false;     ///< `stage_inner_first` has run
  bool has_late_holes = false; ///< the drawing's own order cuts a part free too early
  ToolpathFigures figures = {};
};

using Pass = void(Scene& scene, PassContext& context);

/// The tiles of the patterns that are painted, each after those that it holds.
std::vector<Tile*> tiles_of(const Scene& scene);

/// Calls `visit(nodes, outliner)` for each tile, and for the page.
template <typename Visit>
void for_page_and_tiles(Scene& scene, PassContext& context, const Visit& visit) {
  for (Tile* const tile : tiles_of(scene)) {
    Outliner outliner = context.outliner.inside(tile->to_root);
    visit(tile->nodes, outliner);
  }
  visit(scene.nodes, context.outliner);
}

/// Calls `visit(node, outliner)` for each path of the scene, and drops what is then empty.
template <typename Visit>
void for_each_path(Scene& scene, PassContext& context, const Visit& visit) {
  for_page_and_tiles(scene, context, [&](Nodes& nodes, Outliner& outliner) {
    for_each_path(nodes, outliner, visit);
  });
}

/// Drops what lies wholly outside the page, or is wholly transparent.
Pass drop_unseen;

/// Works out the filters that Illustrator puts inside a mask, so that the mask can be applied.
Pass apply_mask_filters;

/// Turns a mask that lets the same share through wherever it is open into a hard one and an
/// opacity.
Pass apply_even_masks;

/// Where a gradient fades a mask, cuts the mask at the line where it is half open.
Pass harden_gradient_masks;

/// Afterwards every path is in the root's space, or a tile's.
Pass drop_effects;

/// Afterwards no paint is a pattern: its tiles are, inside a clip of the shape.
Pass expand_patterns;

/// Makes glyphs bold where their font is not, and for a tool unites those that overlap.
Pass unite_glyphs;

/// For a tool: drops the fill that is only the ground that the drawing lies on.
Pass drop_backgrounds;

/// For a tool: afterwards each shape gives each of its edges once, and those of a fill are closed.
Pass choose_lines;

/// For a tool: puts a clip around each path that leaves the page, and says what that cuts off.
Pass crop_lines;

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

/// Leaves out the text, images and HTML that the options do not keep.
Pass drop_kept;

/// Removes what an opaque fill covers, and then the white fills.
Pass occlude;

/// Afterwards each top-level group is an operation: the paths of one layer and colour, in the
/// root's coordinates. A stroked path has one contour and no fill. The next four need that.
Pass gather_operations;
Pass join_lines;
Pass dedupe_lines;
/// Gives each path a stage above that of all that lies inside it, and orders the operations so.
Pass stage_inner_first;
Pass sort_paths;
/// Afterwards the only groups are layers.
Pass scatter_operations;

/// Afterwards there are only lines and circular arcs.
Pass fit_to_arcs;

/// Announces what DXF cannot hold.
Pass announce_dxf_losses;

/// Measures what a machine will do.
Pass measure_toolpath;

/// Afterwards paths and their paints are in the coordinates of their space, have only the curves
/// that --to allows, and hold the numbers that are printed.
Pass convert_and_round;

/// For TrueType, in place of that: whole-number quadratics with a point at each extreme, which
/// neither cross nor touch.
Pass fit_glyph;

/// Drops what has no area or no length as it is printed.
Pass drop_collapsed;

/// For a tool: notes a stretch that it would follow twice.
Pass announce_doubled;

/// Counts and announces what is still not a plain path.
Pass announce_kept;

} // namespace svgnorm
