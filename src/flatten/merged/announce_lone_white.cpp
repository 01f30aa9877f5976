#include "flatten/merged/merged.hpp"
#include "flatten/shared/ink.hpp"
#include "outline/region_index.hpp"
#include "outline/set_operations.hpp"
#include "outline/stroker.hpp"

namespace svgnorm {
namespace {

struct Part {
  const PathNode* shape;
  Affine outer;
  std::optional<RegionIndex> index = {}; ///< of a dark one, once a white one comes near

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
  if (parts.white.empty()) {
    return;
  }
  Outliner own(outliner.budget(), log); // so that these chords do not count toward the limit
  const double tolerance = own.budget().tolerance();
  const BoxTree tree(
      list_of(parts.dark.size(), [&](std::size_t i) { return parts.dark[i].bounds(); }));
  for (const Part& white : parts.white) {
    const Box box = white.bounds().grown(tolerance);
    const Region region = white.region(own, tolerance);
    const bool touches = tree.any_meeting(box, [&](std::size_t i) {
      Part& dark = parts.dark[i];
      RegionIndex& index =
          dark.index ? *dark.index
                     : dark.index.emplace(own.plane(), union_of(own.plane(), dark.region(own, 0)));
      return !intersection(own.plane(), region, index.near(box).region).empty();
    });
    if (!touches) {
      log.drop(Leftover::white_part, white.shape->offset);
      return;
    }
  }
}

} // namespace svgnorm
