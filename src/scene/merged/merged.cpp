#include "scene/merged/merged.hpp"
#include "scene/machine/machine.hpp"

namespace svgnorm {

void make_merged_shape(Scene& scene, PassContext& context, const MergePlan& merge) {
  reduce_to_paths(scene, context, {});
  merge_ink(scene, context, merge);
  finish_lines(scene, context, merge.operations, context.plan.fits_arcs);
  if (merge.is_glyph) {
    fit_glyph(scene, context);
  }
  round_and_verify(scene, context, merge);
  drop_collapsed(scene, context, FlatContours::dropped);
  require_something_left(scene, context);
}

} // namespace svgnorm
