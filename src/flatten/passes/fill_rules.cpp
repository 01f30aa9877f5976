#include "flatten/passes/passes.hpp"
#include "outline/set_operations.hpp"

namespace svgnorm {
namespace {

// A single contour that turns too little to wind twice around anything.
bool winds_at_most_once(const Path& path) {
  if (path.size() != 1) {
    return false;
  }
  std::vector<Point> ways;
  const auto add = [&](Point way) {
    if (way != Point{}) {
      ways.push_back(way);
    }
  };
  for (const Curve& curve : path[0].curves) {
    const auto& [p0, p1, p2, p3] = curve.points;
    for (int i = 0; i < 4; ++i) {
      add(curve.kind == Curve::Kind::arc ? curve.velocity(i / 3.0)
          : i == 0                       ? p1 - p0
          : i == 1                       ? p2 - p1
                                         : p3 - p2);
    }
  }
  add(path[0].curves.empty() ? Point{} : path[0].start - path[0].curves.back().end());
  double turning = 0;
  for (std::size_t i = 0; i < ways.size(); ++i) {
    turning += std::abs(angle_between(ways[i], ways[(i + 1) % ways.size()]));
  }
  return turning < 3 * pi;
}

} // namespace

void direct_contours(Scene& scene, PassContext& context) {
  for_each_path(scene.nodes, context.outliner, [](Node& node, Outliner& here) {
    auto& shape = std::get<PathNode>(node.content);
    if (std::exchange(shape.fill_rule, FillRule::nonzero) == FillRule::nonzero ||
        !shape.fill.is_visible() || winds_at_most_once(*shape.path)) {
      return;
    }
    Region loops = chords_of(here.plane(), *shape.path, shape.to_space);
    const Region odd = union_of(loops, FillRule::evenodd);
    const double gained = measures_of(here.plane(), union_of(std::move(loops))).area -
                          measures_of(here.plane(), odd).area;
    if (gained < here.budget().negligible_area()) { // the rules agree already
      return;
    }
    Nodes parts = fill_and_stroke_of(shape);
    parts[0].content = here.filled(odd, shape, shape.fill);
    replace_content(node, std::move(parts));
  });
}

} // namespace svgnorm
