#include "geometry/outline/limits.hpp"
#include "messages/wordings.hpp"
#include "scene/merged/merged.hpp"
#include "scene/passes/effects/mosaic_painter.hpp"
#include "scene/passes/spell_labels.hpp"

namespace svgnorm::scene {
namespace {

/// Faces of one colour that touch.
struct Patch {
  Tint joined_to;
  bool meets_paper = false;
  bool meets_another_color = false;
};

// The offset of a shape that is seen only against other ink. It looks no further than `box`.
std::optional<std::size_t> vanished_in(Nodes& nodes, const Outliner& outer,
                                       std::optional<Box> box) {
  constexpr double visible_step = 16.0 / 255;
  FlattenLog discarded([](std::size_t) { return ""; });
  Outliner outliner(outer.budget(), discarded);
  std::vector<bool> is_white_paint{true};
  MosaicPainter painter(
      outliner,
      [&](const Node& node, std::size_t, bool is_stroke, double) {
        const auto* const shape = std::get_if<PathNode>(&node.content);
        is_white_paint.push_back(shape != nullptr &&
                                 is_white(is_stroke ? shape->stroke : shape->fill));
        return is_white_paint.size() - 1;
      },
      box);
  Mosaic faces = painter.painted(nodes);
  remove_slivers(outliner.plane(), faces);

  std::map<Tint, Patch> patches;
  const auto patch_of = [&](Tint tint) -> Patch& {
    Patch* patch = &patches.try_emplace(tint, Patch{tint}).first->second;
    for (Patch* const own = patch; patch != &patches.at(patch->joined_to);) {
      patch = &patches.at(patch->joined_to);
      own->joined_to = patch->joined_to;
    }
    return *patch;
  };
  const auto color_of = [&](Tint tint) { return mean_color(painter.palette[tint].paint); };
  const auto is_ink = [&](Tint tint) {
    return !is_white_paint[painter.palette[tint].owner] && color_of(tint).alpha >= 0.5;
  };
  for (std::size_t i = 0; i < faces.edges.size(); ++i) {
    const auto [left, right] = faces.sides[i];
    const Point place = outliner.plane().unsnapped(faces.edges[i].from);
    const bool is_inside = !box || box->contains({place, place});
    if (is_inside && i > 0 && faces.sides[i] == faces.sides[i - 1]) {
      continue;
    }
    Patch& one = patch_of(left);
    Patch& other = patch_of(right);
    if (!is_inside || !is_ink(left) || !is_ink(right)) {
      one.meets_paper = other.meets_paper = true;
    } else if (distance_between(channels_of(color_of(left)), channels_of(color_of(right))) >=
               visible_step) {
      one.meets_another_color = other.meets_another_color = true;
    } else {
      one.meets_paper = one.meets_paper || other.meets_paper;
      one.meets_another_color = one.meets_another_color || other.meets_another_color;
      other.joined_to = one.joined_to;
    }
  }
  std::optional<std::size_t> last;
  for (const auto& [tint, own] : patches) {
    if (const Patch& patch = patch_of(tint); patch.meets_another_color && !patch.meets_paper) {
      last = std::max(last.value_or(0), painter.palette[tint].offset);
    }
  }
  return last;
}

// The boxes of the paints whose edge is nowhere seen to be the merged shape's, or under a white
// line that makes one.
std::vector<Box> boxes_inside(const Nodes& nodes, const PathNode& merged, double tolerance) {
  double white_reach = 0;
  for_each_painted(nodes, [&](const Node&, const PathNode& shape) {
    white_reach = std::max(white_reach, is_white(shape.stroke) ? stroke_reach(shape) : 0);
  });
  const ChordIndex outline = edges_of(std::array{&merged}, tolerance / 2);
  std::vector<Box> boxes;
  for_each_painted(nodes, [&](const Node&, const PathNode& shape) {
    const auto is_inside = [&](const Paint& paint, double reach) {
      return paint.is_visible() && !is_white(paint) &&
             none_of(*shape.path, [&](const Contour& contour) {
               return any_of(contour.curves, [&](const Curve& curve) {
                 return outline.passes_near(shape.to_space.map(curve.at(0.5)),
                                            reach + white_reach + 2 * tolerance);
               });
             });
    };
    if (is_inside(shape.fill, 0) || is_inside(shape.stroke, stroke_reach(shape))) {
      boxes.push_back(stroke_bounds(shape).grown(tolerance));
    }
  });
  return boxes;
}

// In a large drawing, a look around the last few such paints mostly settles it.
std::optional<std::size_t> vanished_shape(Nodes& nodes, const PathNode& merged,
                                          const Outliner& outliner) {
  constexpr std::size_t few_paths = 64;
  constexpr std::size_t most_looks = 16;
  if (count_paths(nodes) > few_paths) {
    const std::vector<Box> boxes = boxes_inside(nodes, merged, outliner.budget().tolerance());
    const std::size_t looks = std::min(boxes.size(), most_looks);
    for (std::size_t look = 0; look < looks; ++look) {
      const Box& box = boxes[boxes.size() - 1 - look * boxes.size() / looks];
      if (const std::optional<std::size_t> offset = vanished_in(nodes, outliner, box)) {
        return offset;
      }
    }
    if (looks == boxes.size()) {
      return std::nullopt;
    }
  }
  return vanished_in(nodes, outliner, {});
}

} // namespace

void warn_of_vanished_shapes(Nodes& nodes, const PathNode& merged, const Outliner& outliner) try {
  if (const std::optional<std::size_t> offset = vanished_shape(nodes, merged, outliner)) {
    outliner.log().drop(Leftover::color, *offset);
  }
} catch (const OutlineLimit&) {
  outliner.log().say(npos, messages::unchecked_shape());
}

} // namespace svgnorm::scene
