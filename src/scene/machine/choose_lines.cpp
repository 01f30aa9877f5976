#include "scene/machine/machine.hpp"

namespace svgnorm::scene {
namespace {

bool is_there_and_back(const Contour& contour) {
  const std::vector<Curve>& curves = contour.curves;
  return curves.size() >= 2 && curves[0].is_line() && curves[1].is_line() &&
         !curves[0].is_point() && curves[1].end() == contour.start &&
         std::all_of(curves.begin() + 2, curves.end(),
                     [](const Curve& curve) { return curve.is_point(); });
}

bool has_no_gaps(const std::vector<double>& dashes) {
  for (std::size_t gap = 1; gap < dashes.size(); gap += 2) {
    if (dashes[gap] > 0) {
      return false;
    }
  }
  return dashes.size() % 2 == 0;
}

bool has_stroked_fill(const PathNode& shape) {
  return shape.stroke.is_visible() && shape.fill.is_visible() && !is_white(shape.fill) &&
         any_of(*shape.path, [](const Contour& contour) { return !is_flat(contour, 0); });
}

void close(Contour& contour) {
  if (!std::exchange(contour.is_closed, true)) {
    contour.curves.push_back(Curve::line(contour.curves.back().end(), contour.start));
  }
}

} // namespace

void drop_backgrounds(Scene& scene, PassContext& context) {
  const Box page = scene.page.frame().grown(-context.outliner.budget().tolerance());
  const bool is_alone = count_paths(scene.nodes) == 1;
  for_each_painted(scene.nodes, [&](Node&, PathNode& shape) {
    const std::optional<Box> box = shape.stroke.is_visible() ? std::nullopt : rectangle_of(shape);
    if (!shape.is_background && !(box && box->contains(page))) {
      return;
    }
    if (is_white(shape.fill) || (shape.is_background && !is_alone)) {
      context.log.say(shape.offset, messages::background());
      shape.fill = {};
    } else {
      context.log.say(shape.offset, messages::page_fill());
    }
  });
  drop_all_empty(scene.nodes);
}

void part_fills_from_lines(Scene& scene, PassContext& /*context*/) {
  for_each_painted(scene.nodes, [](Node& node, PathNode& shape) {
    if (has_stroked_fill(shape)) {
      replace_content(node, fill_and_stroke_of(std::move(shape)));
    }
  });
}

void announce_lost_fills(Scene& scene, PassContext& context) {
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    if (has_stroked_fill(shape)) {
      context.log.say(shape.offset, messages::lost_fill());
    }
  });
}

void choose_lines(Scene& scene, PassContext& context, Covering covering) {
  const double tolerance = context.outliner.budget().tolerance();
  for_each_painted(scene.nodes, [&](Node&, PathNode& shape) {
    if (has_no_gaps(shape.stroke_style.dashes)) {
      shape.stroke_style.dashes.clear();
    }
    if (shape.stroke.is_visible() && !shape.stroke_style.dashes.empty()) {
      // A white fill hides what is under it, and gives no line.
      const bool hides = covering == Covering::hides_all && shape.fill.is_visible();
      shape.fill =
          hides ? Paint{Paint::Kind::color, {0xFFFFFF, mean_color(shape.fill).alpha}} : Paint{};
      return;
    }
    if (std::exchange(shape.is_non_scaling, false) && shape.stroke.is_visible() &&
        context.plan.widths_are_operations) {
      context.log.say(shape.offset, messages::non_scaling_cut());
    }
    Path lines;
    lines.reserve(shape.path->size());
    for (Contour contour : *shape.path) {
      if (is_there_and_back(contour)) {
        contour.curves.resize(1);
        contour.is_closed = false;
      }
      if (shape.fill.is_visible() &&
          !is_flat(contour, 1e-6 * tolerance / shape.to_space.largest_scale())) {
        const double gap =
            length(shape.to_space.map_vector(contour.curves.back().end() - contour.start));
        if (shape.stroke.is_visible() && gap > tolerance) {
          context.log.say(shape.offset, messages::closed_by_fill());
        }
        close(contour);
      } else if (!shape.stroke.is_visible()) {
        continue;
      }
      lines.push_back(std::move(contour));
    }
    shape.path = std::make_shared<const Path>(std::move(lines));
  });
  drop_all_empty(scene.nodes);
}

} // namespace svgnorm::scene
