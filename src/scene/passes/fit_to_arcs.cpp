#include "geometry/toolpath/arc_fit.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm {

void fit_to_arcs(Scene& scene, PassContext& context) {
  for_each_path(scene, context, [](Node&, PathNode& shape, const Outliner& here) {
    move_into_space(shape);
    shape.path = std::make_shared<const Path>(list_of(shape.path->size(), [&](std::size_t contour) {
      return fit_arcs((*shape.path)[contour], here.budget().for_arcs());
    }));
    shape.decimals = here.budget().arc_decimals();
  });
}

} // namespace svgnorm
