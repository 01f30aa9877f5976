#include "flatten/merged/merged.hpp"
#include "flatten/job/job.hpp"

namespace svgnorm {

void make_merged_shape(Scene& scene, PassContext& context) {
  reduce_to_paths(scene, context, {});
  merge_ink(scene, context);
  plan_operations(scene, context);
  (context.options.target.fits_glyph ? fit_glyph : convert_and_round)(scene, context);
  drop_collapsed(scene, context, FlatContours::dropped);
  require_something_left(scene, context);
}

} // namespace svgnorm
