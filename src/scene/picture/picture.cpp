#include "scene/picture/picture.hpp"

namespace svgnorm {

void make_picture(Scene& scene, PassContext& context) {
  const bool is_plain = context.options.is_plain;
  if (is_plain) {
    reduce_to_paths(scene, context, {.shows_colors = true});
  } else {
    drop_kept(scene, context);
    unite_glyphs(scene, context, {});
  }
  crop_to_frame(scene, context);
  unite_colors(scene, context);
  unite_paths(scene, context);
  apply_clips(scene, context, is_plain ? SoftMasks::hardened : SoftMasks::kept);
  drop_hidden_letters(scene, context, Sight::picture);
  convert_strokes(scene, context);
  direct_contours(scene, context);
  fit_to_arcs(scene, context);
  spell_labels(scene, context);
  convert_and_round(scene, context);
  drop_collapsed(scene, context, FlatContours::kept);
  drop_unseen(scene, context);
  fold_groups(scene, context);

  check_unions(scene, context);
  announce_kept(scene, context);
  check_something_left(scene, context);
}

} // namespace svgnorm
