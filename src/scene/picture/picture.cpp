#include "scene/picture/picture.hpp"

namespace svgnorm::scene {
namespace {

void crop_each(Nodes& nodes, const Page& page, double slack, FlattenLog& log) {
  for (Node& node : nodes) {
    auto* const group = std::get_if<Group>(&node.content);
    auto* const shape = std::get_if<PathNode>(&node.content);
    if (group != nullptr && !group->effect) {
      crop_each(group->children, page, slack, log);
    } else if (shape != nullptr && shape->is_background && !shape->fill.server) {
      shape->path = std::make_shared<const Path>(rectangle(page.box()));
      shape->to_space = {};
    } else if (const Box seen = ink_bounds(node).value_or(page.box()).cut_to(page.box());
               !seen.is_empty() && !page.frame().grown(slack).contains(seen)) {
      log.lose(npos, messages::losses::ink_off_page);
      clip_content(node, page.frame());
    }
  }
}

// Hides what lies off the source's page, where a margin would show it. A background grows instead.
void crop_to_frame(Scene& scene, PassContext& context) {
  if (scene.page.crop) {
    crop_each(scene.nodes, scene.page, context.outliner.budget().for_overhang(), context.log);
  }
}

} // namespace

void make_picture(Scene& scene, PassContext& context, const PicturePlan& picture) {
  constexpr Sight sight = Sight::picture;
  const bool is_plain = context.plan.keeps_only_paths;
  if (picture.fixes_paints) {
    fix_paints(scene, context);
  }
  const bool can_blend =
      picture.unites != UnionMode::color && context.plan.format == OutputFormat::svg;
  reduce_to_paths(scene, context,
                  {.shows_colors = true, .keeps_the_rest = !is_plain, .keeps_blending = can_blend});
  crop_to_frame(scene, context);
  if (picture.unites != UnionMode::none) {
    (picture.unites == UnionMode::color ? unite_colors : unite_paths)(scene, context, sight);
  }
  apply_clips(scene, context, is_plain ? SoftMasks::hardened : SoftMasks::kept, sight);
  drop_hidden_letters(scene, context, sight);
  if (picture.fixes_paints || context.plan.format != OutputFormat::svg) {
    dissolve_group_opacity(scene, context);
  }
  (picture.outlines_strokes ? outline_strokes : outline_uneven_strokes)(scene, context);
  if (picture.has_simple_pens) {
    outline_elliptical_paints(scene, context);
    split_dashes(scene, context);
  }
  if (picture.fixes_paints) {
    simplify_strokes(scene, context);
    unroll_gradients(scene, context);
  }
  direct_contours(scene, context, sight);
  if (context.plan.fits_arcs && picture.unites != UnionMode::color) { // which fits its borders
    fit_to_arcs(scene, context);
  }
  spell_labels(scene, context);
  convert_and_round(scene, context);
  drop_collapsed(scene, context, FlatContours::kept);
  drop_unseen(scene, context);
  fold_groups(scene, context);
  if (picture.fixes_paints) {
    fold_opacity_into_stops(scene, context);
  }

  if (picture.unites != UnionMode::none) {
    check_unions(scene, context, picture.unites);
  }
  announce_kept(scene, context);
  if (!context.log.findings.counts.kept.empty()) { // which is spelled for a root with no paints
    scene.root_paints.reset();
  }
  if (picture.fixes_paints && context.plan.format == OutputFormat::svg) {
    announce_what_needs_a_browser(scene, context);
  }
  check_something_left(scene, context);
}

} // namespace svgnorm::scene
