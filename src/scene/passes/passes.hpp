#pragma once

#include "scene/context/plan.hpp"
#include "scene/passes/side_by_side.hpp"

namespace svgnorm::scene {

/// What every pass is given beside the scene.
struct PassContext {
  const FlattenPlan& plan;
  FlattenLog& log;
  Outliner outliner;    ///< of the root's space
  bool had_ink = false; ///< when it was read
  bool has_ink_off_page = false;
  std::vector<PathNode> paths_off_page = {}; ///< that were dropped for it, if they may be parts
  ToolpathFigures figures = {};
  // Toward their limits.
  double tiled_segments = 0;
  double composited_edges = 0;
  bool is_part = false; ///< of several, so it may come to nothing
};

/// Beyond this, for all of a drawing together, an effect counts as one that paths cannot hold.
inline constexpr std::size_t most_composited_edges = 4'000'000;

inline bool is_past_limit_for_effects(const PassContext& context) {
  return context.composited_edges > most_composited_edges;
}

using Pass = void(Scene& scene, PassContext& context);

/// Whom a pass works for. A tool follows the middle of a stroke, whatever lies on it.
enum class Sight : std::uint8_t { picture, tool };

/// The tiles of the patterns that are painted, each after those that it holds.
std::vector<Tile*> tiles_of(Scene& scene);

/// Calls `visit(nodes, outliner)` for each tile, and for the page.
template <typename Visit>
void for_page_and_tiles(Scene& scene, PassContext& context, const Visit& visit) {
  for (Tile* const tile : tiles_of(scene)) {
    Outliner outliner = context.outliner.inside(tile->to_root);
    visit(tile->nodes, outliner);
  }
  visit(scene.nodes, context.outliner);
}

/// For the page and the tiles.
inline void for_each_path(Scene& scene, PassContext& context, const PathVisit& visit) {
  for_page_and_tiles(scene, context, [&](Nodes& nodes, Outliner& outliner) {
    for_each_path(nodes, outliner, visit);
  });
}

/// Drops what lies wholly outside the page, or is wholly transparent. In a text that is kept, such
/// a line becomes blanks.
Pass drop_unseen;

/// Blanks each run of a kept text that `is_unseen` holds for, by its box in the node's space.
/// Returns whether nothing of the node can be seen.
bool hide_unseen(KeptNode& kept, FlattenLog& log, const std::function<bool(const Box&)>& is_unseen);

/// Drops the letters that lie off the page, and the letters and images that one opaque fill or
/// stroke covers. For a tool, the page's edge is another pass's concern.
void drop_hidden_letters(Scene& scene, PassContext& context, Sight sight);

/// Afterwards a label spells only letters that are still there. It goes before rounding.
Pass spell_labels;

/// Leaves out the paints that --only and --without do not keep.
Pass pick_colors;

/// The first --only that names the paint's colour or its shape, or `Marks::unpicked` if none is
/// needed. Nothing if the paint is left out.
std::optional<std::size_t> rank_of_pick(const Paint& paint, const PathNode& shape,
                                        const Picks& picks);

/// Leaves out only what cannot cover the rest, such as an image. It goes before the reduction.
Pass drop_unpicked_extras;

/// For a machine, to which a pick changes no shape that stays: what is left out still hides. A
/// tool takes a shape for the colour of its line.
void hide_unpicked(Scene& scene, PassContext& context, Sight sight);

/// What becomes of all that is not a path.
struct Reduction {
  bool shows_colors = false;  ///< else only the ink counts
  bool unites_glyphs = false; ///< where they overlap
  Sight sight = Sight::picture;
  /// Patterns and blend modes stay, and so does each effect that cannot be exact as paths.
  bool keeps_the_rest = false;
  bool keeps_blending = false; ///< where that cannot be exact
  bool skips_blending = false; ///< the caller knows what it does to the ink

  /// A tool's lines must stay lines, so its paints are never cut into faces.
  bool mixes_paints() const { return shows_colors || sight == Sight::picture; }
};

/// Unless it keeps the rest, there is afterwards no effect and no pattern, and every path is in the
/// root's space.
void reduce_to_paths(Scene& scene, PassContext& context, Reduction reduction);

/// Where a group fades paths that overlap, each is cut to what shows of it, and fades by itself.
Pass dissolve_group_opacity;

/// Makes glyphs bold where their font is not.
void unite_glyphs(Scene& scene, PassContext& context, Reduction reduction);

enum class SoftMasks : std::uint8_t { kept, hardened };

/// Works clips and masks into the paths that they cut. Around what is kept they stay.
void apply_clips(Scene& scene, PassContext& context, SoftMasks soft_masks, Sight sight);
/// For some nodes of the outliner's space. It hardens.
void apply_clips_in(Nodes& nodes, Outliner& outliner, Sight sight);

/// Afterwards no fill crosses itself. One that did not is as it was.
void unite_paths(Scene& scene, PassContext& context, Sight sight);

/// Afterwards there is one filled path for each colour, rounded, with no clips.
void unite_colors(Scene& scene, PassContext& context, Sight sight);

/// Afterwards no rounded fill touches or grazes itself, which would spoil a solid made from it.
Pass fit_fills_for_solids;

/// Warns of a fill that overlaps, as it is printed, where a union has said that none
/// does.
void check_unions(Scene& scene, PassContext& context, UnionMode mode);

/// Afterwards every stroke is a fill.
Pass outline_strokes;

/// The same for each that `has_ink_stroke`, which becomes one with a fill of its colour.
Pass outline_ink_strokes;

/// Afterwards every stroke that is left is evenly scaled.
Pass outline_uneven_strokes;

/// The same for each stroke whose gradient has ellipses, which only a fill can be scaled to get.
Pass outline_elliptical_paints;

/// For simple renderers. Dashes that they misread become lines of their own, and dots are outlined.
/// A PDF hides a fill under its own stroke, so a translucent stroke gets a path to itself.
Pass simplify_strokes;

/// Afterwards each dash is a line of its own.
Pass split_dashes;

/// Afterwards an even-odd fill looks the same under either rule.
void direct_contours(Scene& scene, PassContext& context, Sight sight);

/// Afterwards there are only lines and circular arcs.
Pass fit_to_arcs;

/// Afterwards paths and their paints are in the coordinates of their space, have only the curves
/// that --to allows, and hold the numbers that are printed.
Pass convert_and_round;

/// A renderer passes over a contour that has no inside, but a tool would follow it.
enum class FlatContours : std::uint8_t { kept, dropped };

/// Drops what has no area or no length as it is printed.
void drop_collapsed(Scene& scene, PassContext& context, FlatContours flat_contours);

/// Folds opacity into paths that do not overlap, and dissolves the groups that do nothing.
Pass fold_groups;

/// Counts and announces what is still not a plain path.
Pass announce_kept;

/// Warns of what could not be written otherwise for simple renderers.
Pass announce_what_needs_a_browser;

/// Empty layers do not count.
bool holds_anything(const Nodes& nodes);

/// Throws InputError with the cause if nothing is left, unless the source is simply blank.
Pass require_something_left;
/// An empty picture is a result.
Pass check_something_left;

} // namespace svgnorm::scene
