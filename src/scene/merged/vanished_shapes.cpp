#include <set>

#include "geometry/outline/limits.hpp"
#include "messages/wordings.hpp"
#include "scene/merged/merged.hpp"
#include "scene/passes/effects/mosaic_painter.hpp"
#include "scene/passes/spell_labels.hpp"

namespace svgnorm::scene {
namespace {

// The offset of a shape that is seen only against other ink. It looks no further than `box`.
std::optional<std::size_t> vanished_in(Nodes& nodes, const Outliner& outer,
                                       std::optional<Box> box) {
  constexpr double visible_step = 16.0 / 255;
  FlattenLog discarded([](std::size_t) { return ""; });
  Outliner outliner(outer.budget(), discarded);
  struct Part {
    bool is_white = true;
    std::pair<std::size_t, bool> source = {}; ///< its element, and whether it is the stroke
  };
  std::vector<Part> parts(1);
  MosaicPainter painter(
      outliner,
      [&](const Node& node, std::size_t, bool is_stroke, double) {
        if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
          parts.push_back(
              {is_white(is_stroke ? shape->stroke : shape->fill), {shape->offset, is_stroke}});
        }
        return parts.size() - 1;
      },
      box);
  Mosaic faces = painter.painted(nodes);
  remove_slivers(outliner.plane(), faces);

  const auto part_of = [&](Tint tint) { return parts[painter.palette[tint].owner]; };
  const auto color_of = [&](Tint tint) {
    return channels_of(mean_color(painter.palette[tint].paint));
  };
  const auto is_ink = [&](Tint tint) {
    return !part_of(tint).is_white && color_of(tint)[alpha_channel] >= 0.5;
  };
  Leaders patches; // of one colour; that of tint 0 meets the paper
  std::set<Tint> contrasting;
  for (std::size_t i = 0; i < faces.edges.size(); ++i) {
    const auto [left, right] = faces.sides[i];
    const Point place = outliner.plane().unsnapped(faces.edges[i].from);
    const bool is_inside = !box || box->contains({place, place});
    if (is_inside && i > 0 && faces.sides[i] == faces.sides[i - 1]) {
      continue;
    }
    if (!is_inside || !is_ink(left) || !is_ink(right)) {
      patches.join(left, 0);
      patches.join(right, 0);
    } else if (distance_between(color_of(left), color_of(right)) >= visible_step) {
      contrasting.insert({left, right});
    } else {
      patches.join(left, right);
    }
  }
  std::map<std::pair<std::size_t, bool>, bool> shows;
  for (const Tint tint : contrasting) {
    shows[part_of(tint).source] |= patches.of(tint) == 0;
  }
  const auto last =
      std::find_if(shows.rbegin(), shows.rend(), [](const auto& one) { return !one.second; });
  return last == shows.rend() ? std::nullopt : std::optional(last->first.first);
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
