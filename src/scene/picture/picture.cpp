#include "scene/picture/picture.hpp"

namespace svgnorm {

void make_picture(Scene& scene, PassContext& context, const PicturePlan& picture) {
  constexpr Sight sight = Sight::picture;
  const bool is_plain = context.plan.keeps_only_paths;
  if (is_plain) {
    reduce_to_paths(scene, context, {.shows_colors = true});
  } else {
    drop_kept(scene, context);
    unite_glyphs(scene, context, {});
  }
  crop_to_frame(scene, context);
  if (picture.unites != UnionMode::none) {
    (picture.unites == UnionMode::color ? unite_colors : unite_paths)(scene, context, sight);
  }
  apply_clips(scene, context, is_plain ? SoftMasks::hardened : SoftMasks::kept, sight);
  drop_hidden_letters(scene, context, sight);
  (picture.outlines_strokes ? outline_strokes : outline_uneven_strokes)(scene, context);
  direct_contours(scene, context, sight);
  if (context.plan.fits_arcs && picture.unites != UnionMode::color) { // which fits its borders
    fit_to_arcs(scene, context);
  }
  spell_labels(scene, context);
  convert_and_round(scene, context);
  drop_collapsed(scene, context, FlatContours::kept);
  drop_unseen(scene, context);
  fold_groups(scene, context);

  if (picture.unites != UnionMode::none) {
    check_unions(scene, context, picture.unites);
  }
  announce_kept(scene, context);
  check_something_left(scene, context);
}

} // namespace svgnorm
