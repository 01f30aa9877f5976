#include "geometry/outline/region_index.hpp"
#include "geometry/outline/stroker.hpp"
#include "scene/merged/merged.hpp"

namespace svgnorm {
namespace {

// With no gaps for dashes, and grown by `margin`.
Region region_of(const PathNode& shape, Outliner& outliner, double margin) {
  Region all = shape.fill.is_visible() ? outliner.fill_region(shape) : Region();
  StrokeStyle pen = shape.stroke_style;
  pen.width =
      (shape.stroke.is_visible() ? pen.width : 0) + 2 * margin / shape.to_space.largest_scale();
  if (pen.width > 0) {
    add_to(all, stroke_region(outliner.plane(), *shape.path, pen, shape.to_space));
  }
  return all;
}

struct Parts {
  std::vector<const PathNode*> white;
  std::vector<const PathNode*> dark;
};

void collect(const Nodes& nodes, double opacity, Parts& parts) {
  for (const Node& node : nodes) {
    if (const auto* const group = std::get_if<Group>(&node.content)) {
      collect(group->children, opacity * group->opacity, parts);
    } else if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
      const auto counts = [&](const Paint& paint, bool as_white) {
        return paint.is_visible() && mean_color(paint).alpha * opacity >= 0.5 &&
               is_white(paint) == as_white;
      };
      if (counts(shape->fill, false) || counts(shape->stroke, false)) {
        parts.dark.push_back(shape);
      } else if (counts(shape->fill, true) || counts(shape->stroke, true)) {
        parts.white.push_back(shape);
      }
    }
  }
}

} // namespace

bool white_is_ink(const Nodes& nodes, const Outliner& outliner, FlattenLog& log) {
  Parts parts;
  collect(nodes, 1, parts);
  if (parts.white.empty() || parts.dark.empty()) {
    return parts.dark.empty();
  }
  Outliner own(outliner.budget(), log); // so that these chords do not count toward the limit
  Plane& plane = own.plane();
  const double tolerance = own.budget().tolerance();
  const BoxTree tree(
      list_of(parts.dark.size(), [&](std::size_t i) { return stroke_bounds(*parts.dark[i]); }));
  std::vector<std::optional<RegionIndex>> inks(parts.dark.size());
  const auto lone = find_if(parts.white, [&](const PathNode* white) {
    const Box box = stroke_bounds(*white).grown(tolerance);
    const Region region = region_of(*white, own, tolerance);
    return !tree.any_meeting(box, [&](std::size_t i) {
      std::optional<RegionIndex>& ink = inks[i];
      RegionIndex& index =
          ink ? *ink : ink.emplace(plane, union_of(plane, region_of(*parts.dark[i], own, 0)));
      return !intersection(plane, region, index.near(box).region).empty();
    });
  });
  if (lone != parts.white.end()) {
    log.drop(Leftover::white_part, (*lone)->offset);
  }
  return false;
}

} // namespace svgnorm
