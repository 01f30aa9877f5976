#include "flatten/passes/lone_white.hpp"
#include "flatten/passes/ink.hpp"
#include "outline/set_operations.hpp"
#include "outline/stroker.hpp"

namespace svgnorm {
namespace {

struct Part {
  const PathNode* shape;
  Affine outer;
  Box box = {};

  Box bounds() const {
    Box all;
    all.add(stroke_bounds(*shape), outer);
    return all;
  }

  // With no gaps for dashes, and grown by `margin`.
  Region region(Outliner& outliner, double margin) const {
    Region all = shape->fill.is_visible() ? outliner.fill_region(*shape, outer) : Region();
    const Affine map = outer * shape->to_space;
    StrokeStyle pen = shape->stroke_style;
    pen.width = (shape->stroke.is_visible() ? pen.width : 0) + 2 * margin / map.largest_scale();
    if (pen.width > 0) {
      add_to(all, stroke_region(outliner.plane(), *shape->path, pen, map));
    }
    return all;
  }
};

struct Parts {
  std::vector<Part> white;
  std::vector<Part> dark;
};

void collect(const Nodes& nodes, const Affine& outer, double opacity, Parts& parts) {
  for (const Node& node : nodes) {
    if (const auto* const group = std::get_if<Group>(&node.content)) {
      collect(group->children, group->effect ? outer * group->effect->to_outer_space : outer,
              opacity * group->opacity, parts);
    } else if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
      const auto counts = [&](const Paint& paint, bool as_white) {
        return paint.is_visible() && mean_color(paint).alpha * opacity >= 0.5 &&
               is_white(paint) == as_white;
      };
      if (counts(shape->fill, false) || counts(shape->stroke, false)) {
        parts.dark.push_back({shape, outer});
      } else if (counts(shape->fill, true) || counts(shape->stroke, true)) {
        parts.white.push_back({shape, outer});
      }
    }
  }
}

} // namespace

void announce_lone_white(const Nodes& nodes, Outliner& outliner, FlattenLog& log) {
  Parts parts;
  collect(nodes, {}, 1, parts);
  // Past these the rest count as touching, so that a large drawing costs little more.
  std::size_t boxes_left = 20'000'000;
  std::size_t regions_left = 200;
  const double tolerance = outliner.budget().tolerance();
  for (Part& part : parts.white.empty() ? parts.white : parts.dark) {
    part.box = part.bounds();
  }
  for (const Part& white : parts.white) {
    const Box box = white.bounds().grown(tolerance);
    const bool touches = std::any_of(parts.dark.begin(), parts.dark.end(), [&](const Part& dark) {
      if (boxes_left == 0 || --boxes_left == 0 || !box.overlaps(dark.box)) {
        return boxes_left == 0;
      }
      return regions_left == 0 || --regions_left == 0 ||
             !intersection(outliner.plane(), white.region(outliner, tolerance),
                           dark.region(outliner, 0))
                  .empty();
    });
    if (!touches) {
      log.drop(Leftover::white_part, white.shape->offset);
      return;
    }
  }
}

} // namespace svgnorm
