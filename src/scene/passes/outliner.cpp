#include "scene/passes/outliner.hpp"

#include "geometry/outline/rebuild.hpp"
#include "geometry/outline/set_operations.hpp"
#include "geometry/outline/stroker.hpp"

namespace svgnorm::scene {

namespace {

// Over much of a curve, the pen reaches more than `slack` past the centre of its bend.
bool folds_over(const Curve& curve, double reach, double slack) {
  int tight_places = 0;
  for (const double t : {0.25, 0.5, 0.75}) {
    constexpr double step = 0.02;
    const double turn = length(curve.direction(t + step) - curve.direction(t - step));
    tight_places +=
        length(curve.at(t + step) - curve.at(t - step)) < (reach - slack) * turn ? 1 : 0;
  }
  return tight_places > 1;
}

} // namespace

Outliner Outliner::fork(FlattenLog& log) {
  Outliner fork(budget_, log);
  fork.notes_folds = notes_folds;
  fork.plane_ = plane().fork();
  return fork;
}

// Where Chromium leaves SVG 2, and the outline follows the standard.
void Outliner::note_departures(const PathNode& shape, const Affine& outer) {
  const StrokeStyle& pen = shape.stroke_style;
  const double pixel = 15 * budget_.tolerance() / (outer * shape.to_space).largest_scale();
  const auto has_curve = [&](const auto& test) {
    return any_of(*shape.path, [&](const Contour& contour) {
      return any_of(contour.curves,
                    [&](const Curve& curve) { return !curve.is_line() && test(curve); });
    });
  };
  const bool has_square_dots = pen.cap == LineCap::square && has_item(pen.dashes, 0.0);
  if (!pen.dashes.empty() && (has_square_dots || has_curve([](const Curve&) { return true; }))) {
    log_.say(shape.offset, messages::outlined_dashes());
  }
  if (notes_folds && pen.width / 2 > pixel && !shape.fill.is_visible() &&
      has_curve([&](const Curve& curve) { return folds_over(curve, pen.width / 2, pixel); })) {
    log_.say(shape.offset, messages::folded_stroke());
  }
}

Region Outliner::fill_region(const PathNode& shape, const Affine& outer) {
  log_.outlined_offset =
      shape.offset == 0 ? log_.outlined_offset : shape.offset; // 0 for a viewport
  return union_of(plane(), chords_of(plane(), *shape.path, outer * shape.to_space),
                  shape.fill_rule);
}

Region Outliner::stroke_region(const PathNode& shape, const Affine& outer) {
  Uniter uniter(plane());
  add_stroke(shape, outer, uniter);
  return uniter.take_loops();
}

void Outliner::add_stroke(const PathNode& shape, const Affine& outer, Uniter& uniter) {
  log_.outlined_offset = shape.offset;
  if (is_hairline(shape, outer)) {
    log_.drop(Leftover::hairline, shape.offset);
  }
  note_departures(shape, outer);
  const Path dashes = shape.stroke_style.dashes.empty() ? Path() : dashed_path(shape);
  svgnorm::add_stroke(plane(), shape.stroke_style.dashes.empty() ? *shape.path : dashes,
                      shape.stroke_style, outer * shape.to_space, uniter);
}

Path Outliner::dashed_path(const PathNode& shape) {
  log_.outlined_offset = shape.offset;
  return shape.stroke_style.dashes.empty() ? *shape.path
                                           : dashed(*shape.path, shape.stroke_style, log_.dashes);
}

void Outliner::fix_width(PathNode& shape) {
  if (std::exchange(shape.is_non_scaling, false) && shape.stroke.is_visible()) {
    log_.drop(Leftover::non_scaling_stroke, shape.offset);
  }
}

PathNode Outliner::filled(const Region& region, const PathNode& like, const Paint& paint) {
  PathNode result = filled_path(curves_of(plane(), region, budget_.for_fitting()), paint);
  result.has_crisp_edges = like.has_crisp_edges;
  result.offset = like.offset;
  result.words = like.words;
  result.marks = like.marks;
  return result;
}

} // namespace svgnorm::scene
