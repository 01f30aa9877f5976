#include "geometry/toolpath/track.hpp"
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

void close(Contour& contour) {
  if (!std::exchange(contour.is_closed, true)) {
    contour.curves.push_back(Curve::line(contour.curves.back().end(), contour.start));
  }
}

// Each contour is thinner than the tolerance, so it was drawn to be seen as a line.
bool is_all_strips(const PathNode& shape, const ErrorBudget& budget) {
  const double thickness = budget.for_geometry() / shape.to_space.mean_scale();
  return all_of(*shape.path,
                [&](const Contour& contour) { return line_along(contour, thickness).has_value(); });
}

class LineChooser {
public:
  LineChooser(PassContext& context, const MachinePlan& machine)
      : context_(context), machine_(machine), tolerance_(context.outliner.budget().tolerance()) {}

  void choose(Node& node, PathNode& shape) const {
    if (has_no_gaps(shape.stroke_style.dashes)) {
      shape.stroke_style.dashes.clear();
    }
    if (shape.has_ink_stroke) {
      shape.is_area = true;
    } else if (shape.stroke.is_visible() && shape.fill.is_visible() && stays_open(shape)) {
      shape.fill.only_hides = true;
      replace_content(node, fill_and_stroke_of(std::move(shape))); // the walk comes to both
    } else if (!shape.stroke.is_visible() || shape.stroke_style.dashes.empty()) {
      follow_each_edge_once(shape);
      shape.is_area = machine_.operations && !shape.stroke.is_visible() &&
                      !is_all_strips(shape, context_.outliner.budget());
    }
  }

private:
  bool has_an_inside(const Contour& contour, const PathNode& shape) const {
    return !is_flat(contour, 1e-6 * tolerance_ / shape.to_space.largest_scale());
  }

  bool has_a_gap(const Contour& contour, const PathNode& shape) const {
    return length(shape.to_space.map_vector(end_of(contour) - contour.start)) > tolerance_ &&
           has_an_inside(contour, shape);
  }

  // A pen's line is filled with white to hide what lies behind it.
  bool stays_open(const PathNode& shape) const {
    const bool may_close =
        shape.fill.kind != Paint::Kind::initial && !(context_.plan.has_pen && is_white(shape.fill));
    return !shape.stroke_style.dashes.empty() ||
           (!may_close &&
            any_of(*shape.path, [&](const Contour& one) { return has_a_gap(one, shape); }));
  }

  void follow_each_edge_once(PathNode& shape) const {
    Path lines;
    lines.reserve(shape.path->size());
    for (Contour contour : *shape.path) {
      if (is_there_and_back(contour)) {
        contour.curves.resize(1);
        contour.is_closed = false;
      }
      if (shape.fill.is_visible() && has_an_inside(contour, shape)) {
        if (shape.stroke.is_visible() && has_a_gap(contour, shape) && !context_.plan.has_pen) {
          context_.log.say(shape.offset, messages::closed_by_fill());
        }
        close(contour);
      } else if (!shape.stroke.is_visible()) {
        continue;
      }
      lines.push_back(std::move(contour));
    }
    shape.path = std::make_shared<const Path>(std::move(lines));
  }

  PassContext& context_;
  const MachinePlan& machine_;
  double tolerance_;
};

} // namespace

void choose_lines(Scene& scene, PassContext& context, const MachinePlan& machine) {
  const LineChooser chooser(context, machine);
  for_each_painted(scene.nodes, [&](Node& node, PathNode& shape) { chooser.choose(node, shape); });
  drop_all_empty(scene.nodes);
}

} // namespace svgnorm::scene
