#include "outline/set_operations.hpp"
#include "scene/passes.hpp"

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

void direct_contours(Nodes& nodes, Space& space) {
  for_each_drawn(nodes, space, [](Node& node, Space& here) {
    auto& drawn = std::get<Drawn>(node.content);
    if (std::exchange(drawn.fill_rule, FillRule::nonzero) == FillRule::nonzero ||
        !drawn.fill.is_visible() || winds_at_most_once(*drawn.path)) {
      return;
    }
    Region loops = traced(here.plane(), *drawn.path, drawn.to_space);
    const Region odd = resolved(loops, FillRule::evenodd);
    const double gained = measures_of(here.plane(), resolved(std::move(loops))).area -
                          measures_of(here.plane(), odd).area;
    if (gained < here.room() * here.room() / 4) { // the rules agree already
      return;
    }
    Nodes parts = separated(drawn);
    parts[0].content = here.filled(odd, drawn, drawn.fill);
    replace_content(node, std::move(parts));
  });
}

} // namespace svgnorm
