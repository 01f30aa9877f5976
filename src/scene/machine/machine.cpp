#include "scene/machine/machine.hpp"

namespace svgnorm {

void make_job(Scene& scene, PassContext& context) {
  const bool unites = context.options.unites == UnionMode::color;
  reduce_to_paths(scene, context, {.shows_colors = unites, .unites_glyphs = !unites});
  drop_hidden_letters(scene, context, Sight::tool);
  if (unites) {
    drop_backgrounds(scene, context);
    unite_colors(scene, context);
  }
  part_fills_from_lines(scene, context);
  choose_lines(scene, context);
  unite_paths(scene, context);
  apply_clips(scene, context, SoftMasks::hardened);
  drop_backgrounds(scene, context);
  crop_lines(scene, context);
  apply_clips(scene, context, SoftMasks::hardened);
  drop_backgrounds(scene, context); // cropping may have made one
  convert_strokes(scene, context);
  occlude(scene, context);
  cut_out_covered_fills(scene, context);
  direct_contours(scene, context);
  plan_operations(scene, context);
  order_as_picked(scene, context);
  spell_labels(scene, context);
  round_lines(scene, context);
  fold_groups(scene, context);

  check_unions(scene, context);
  check_for_loose_pieces(scene, context);
  announce_doubled(scene, context);
  announce_kept(scene, context);
  require_something_left(scene, context);
}

} // namespace svgnorm
