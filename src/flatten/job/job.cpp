#include "flatten/job/job.hpp"

namespace svgnorm {

void make_job(Scene& scene, PassContext& context) {
  reduce_to_paths(scene, context, {.unites_glyphs = true});
  choose_lines(scene, context);
  apply_clips(scene, context, SoftMasks::hardened);
  drop_backgrounds(scene, context);
  crop_lines(scene, context);
  apply_clips(scene, context, SoftMasks::hardened);
  drop_backgrounds(scene, context); // cropping may have made one
  convert_strokes(scene, context);
  occlude(scene, context);
  direct_contours(scene, context);
  plan_operations(scene, context);
  convert_and_round(scene, context);
  drop_collapsed(scene, context, FlatContours::dropped);
  fold_groups(scene, context);

  announce_doubled(scene, context);
  announce_kept(scene, context);
  require_something_left(scene, context);
}

} // namespace svgnorm
