#include "base/format.hpp"
#include "flatten/job/job.hpp"
#include "outline/shared_edges.hpp"

namespace svgnorm {
namespace {

bool is_there_and_back(const Contour& contour) {
  const std::vector<Curve>& curves = contour.curves;
  return curves.size() >= 2 && curves[0].kind == Curve::Kind::line &&
         curves[1].kind == Curve::Kind::line && !curves[0].is_point() &&
         curves[1].end() == contour.start &&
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

void close(Contour& contour) {
  if (!std::exchange(contour.is_closed, true)) {
    contour.curves.push_back(Curve::line(contour.curves.back().end(), contour.start));
  }
}

} // namespace

void drop_backgrounds(Scene& scene, PassContext& context) {
  const Box page = scene.page.box().grown(-context.outliner.budget().tolerance());
  const bool is_alone = count_paths(scene.nodes) == 1;
  for_each_painted(scene.nodes, [&](Node&, PathNode& shape) {
    const std::optional<Box> box = shape.stroke.is_visible() ? std::nullopt : rectangle_of(shape);
    if (!shape.is_background && !(box && box->contains(page))) {
      return;
    }
    if (is_white(shape.fill) || (shape.is_background && !is_alone)) {
      context.log.note_about(shape.offset, "paints the background, which gives no line");
      shape.fill = {};
    } else {
      context.log.note_about(shape.offset,
                             "fills the whole page, so a line follows the page's edge");
    }
  });
  drop_all_empty(scene.nodes);
}

void announce_doubled(Scene& scene, PassContext& context) {
  const ErrorBudget& budget = context.outliner.budget();
  SharedEdgeFinder finder(times_power_of_ten(1, budget.decimals()), 10 * budget.tolerance());
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    finder.add(*shape.path, shape.offset);
  });
  if (const std::optional<std::size_t> offset = finder.find()) {
    context.log.note_about(
        *offset,
        formatted("has a line that lies on another, so a tool follows it twice; {}",
                  context.options.dedupe ? "it is the edge of a fill, or of another colour or layer"
                                         : "--dedupe follows it once"));
  }
}

void choose_lines(Scene& scene, PassContext& context) {
  const double tolerance = context.outliner.budget().tolerance();
  for_each_painted(scene.nodes, [&](Node&, PathNode& shape) {
    if (has_no_gaps(shape.stroke_style.dashes)) {
      shape.stroke_style.dashes.clear();
    }
    if (shape.stroke.is_visible() && !shape.stroke_style.dashes.empty()) {
      // A white fill hides what is under it, and gives no line.
      const bool hides = context.options.occlude && shape.fill.is_visible();
      shape.fill =
          hides ? Paint{Paint::Kind::color, {0xFFFFFF, mean_color(shape.fill).alpha}} : Paint{};
      return;
    }
    shape.is_non_scaling = false; // a tool has no use for the width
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
          context.log.note_about(shape.offset, "is an open line with a fill, so a line closes it: "
                                               "give it fill=\"none\" to leave it open");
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

} // namespace svgnorm
