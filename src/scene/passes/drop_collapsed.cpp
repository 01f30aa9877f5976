#include "scene/passes/passes.hpp"

namespace svgnorm {
namespace {

void drop_if_blank(Paint& paint) {
  if (const auto* const pattern = server_of<Pattern>(paint);
      pattern != nullptr && pattern->content->nodes.empty()) {
    paint = {};
  }
}

} // namespace

void drop_collapsed(Scene& scene, PassContext& context, FlatContours flat_contours) {
  for_each_path(scene, context, [&](Node&, PathNode& shape, Outliner&) {
    drop_if_blank(shape.fill);
    drop_if_blank(shape.stroke);
    const double slack = times_power_of_ten(1e-3, -shape.decimals);
    const auto has_no_inside = [&](const Contour& contour) { return is_flat(contour, slack); };
    if (!shape.fill.is_visible() || none_of(*shape.path, has_no_inside)) {
      return;
    }
    if (all_of(*shape.path, has_no_inside)) {
      shape.fill = {};
    } else if (!shape.stroke.is_visible() && flat_contours == FlatContours::dropped) {
      Path path = *shape.path;
      std::erase_if(path, has_no_inside);
      shape.path = std::make_shared<const Path>(std::move(path));
    }
  });
}

} // namespace svgnorm
