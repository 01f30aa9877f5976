#include "geometry/outline/set_operations.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm::scene {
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
    if (curve.is_arc()) {
      for (int i = 0; i < 4; ++i) {
        add(curve.velocity(i / 3.0));
      }
    } else {
      for (const Point way : {p1 - p0, p2 - p1, p3 - p2}) {
        add(way);
      }
    }
  }
  add(path[0].curves.empty() ? Point{} : path[0].start - path[0].curves.back().end());
  double turning = 0;
  for (std::size_t i = 0; i < ways.size(); ++i) {
    turning += std::abs(angle_between(ways[i], ways[(i + 1) % ways.size()]));
  }
  return turning < 3 * pi;
}

// Each contour runs against the one around it. That is enough unless contours cross.
Path directed_by_depth(const PathNode& shape, Plane& plane) {
  Path path = *shape.path;
  const auto boxes = list_of(path.size(), [&](std::size_t i) { return bounds_of(path[i]); });
  const auto loops = list_of(
      path.size(), [&](std::size_t i) { return chords_of(plane, {path[i]}, shape.to_space); });
  const auto rims = list_of(path.size(), [&](std::size_t i) { return index_of(plane, loops[i]); });
  const BoxTree tree(boxes);
  for (std::size_t i = 0; i < path.size(); ++i) {
    bool is_hole = false;
    tree.for_each_meeting(loops[i].empty() ? Box{} : boxes[i], [&](std::size_t outer) {
      is_hole ^= outer != i && boxes[outer].contains(boxes[i]) &&
                 rims[outer].winding_around(plane.unsnapped(loops[i][0].from)) % 2 != 0;
    });
    if (path[i].is_closed && (area_of(plane, loops[i]) < 0) != is_hole) {
      path[i] = reversed(path[i]);
    }
  }
  return path;
}

// A part that is large enough for a coarse chord is not negligible, whatever that makes of its
// area.
bool fills_alike_by_both_rules(const Path& path, const Affine& to_space, Outliner& outliner) {
  Plane plane = outliner.plane().fork();
  plane.draws_coarsely = true;
  const Region differing = evenly_wound_part_of(plane, chords_of(plane, path, to_space));
  outliner.plane().count_chords(plane.chords());
  return area_of(plane, differing) < outliner.budget().negligible_area();
}

} // namespace

void direct_contours(Scene& scene, PassContext& context, Sight sight) {
  for_each_path(scene, context, [&](Node& node, PathNode& shape, Outliner& here) {
    if (std::exchange(shape.fill_rule, FillRule::nonzero) == FillRule::nonzero ||
        !shape.fill.is_visible() || winds_at_most_once(*shape.path) ||
        fills_alike_by_both_rules(*shape.path, shape.to_space, here)) {
      return;
    }
    if (sight == Sight::tool && shape.stroke.is_visible()) { // it must stay one path
      Path directed = directed_by_depth(shape, here.plane());
      if (fills_alike_by_both_rules(directed, shape.to_space, here)) {
        shape.path = std::make_shared<const Path>(std::move(directed));
      } else {
        shape.fill_rule = FillRule::evenodd;
      }
      return;
    }
    const Region odd = union_of(here.plane(), chords_of(here.plane(), *shape.path, shape.to_space),
                                FillRule::evenodd);
    Nodes parts = fill_and_stroke_of(shape);
    parts[0].content = here.filled(odd, shape, shape.fill);
    replace_content(node, std::move(parts));
  });
}

} // namespace svgnorm::scene
