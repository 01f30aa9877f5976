#include "scene/merged/merged.hpp"
#include "scene/machine/machine.hpp"

namespace svgnorm {

void make_merged_shape(Scene& scene, PassContext& context) {
  reduce_to_paths(scene, context, {});
  merge_ink(scene, context);
  plan_operations(scene, context);
  fit_glyph(scene, context);
  round_and_verify(scene, context);
  drop_collapsed(scene, context, FlatContours::dropped);
  require_something_left(scene, context);
}

} // namespace svgnorm
