#include "scene/space.hpp"

#include "outline/dashes.hpp"
#include "outline/rebuild.hpp"
#include "outline/set_operations.hpp"
#include "outline/stroker.hpp"

namespace svgnorm {

Space::Space(double tolerance, const Accuracy& accuracy, FlattenLog& log)
    : tolerance_(tolerance), accuracy_(accuracy),
      decimals_(accuracy.path.precision.value_or(decimals_within(0.4 * tolerance))),
      room_(tolerance - worst_rounding(decimals_)), log_(log) {
  if (accuracy.path.precision && accuracy.tolerance) {
    require_precision_for(decimals_, tolerance);
  } else { // the default tolerance yields to --precision
    room_ = std::max(room_, 0.6 * tolerance);
  }
}

Region Space::fill_region(const Drawn& drawn, const Affine& outer) {
  return resolved(traced(plane(), *drawn.path, outer * drawn.to_space), drawn.fill_rule);
}

Region Space::stroke_region(const Drawn& drawn, const Affine& outer) {
  if (is_hairline(drawn, outer)) {
    log_.drop(Leftover::hairline, drawn.offset);
  }
  if (drawn.pen.dashes.empty()) {
    return svgnorm::stroke_region(plane(), *drawn.path, drawn.pen, outer * drawn.to_space);
  }
  return svgnorm::stroke_region(plane(), dashed_path(drawn), drawn.pen, outer * drawn.to_space);
}

Path Space::dashed_path(const Drawn& drawn) {
  return drawn.pen.dashes.empty() ? *drawn.path : dashed(*drawn.path, drawn.pen, log_.dashes);
}

void Space::fix_width(Drawn& drawn) {
  if (std::exchange(drawn.is_non_scaling, false) && drawn.stroke.is_visible()) {
    log_.drop(Leftover::non_scaling_stroke, drawn.offset);
  }
}

Drawn Space::filled(const Region& region, const Drawn& like, const Paint& paint) {
  // A fitted cubic that is to become lines or quadratics must leave room for that.
  const double fit_share = accuracy_.path.method.kind == CurveKind::cubic ? 0.6 : 0.25;
  Drawn result;
  result.path = std::make_shared<const Path>(rebuilt(plane(), region, fit_share));
  result.fill = paint;
  result.has_crisp_edges = like.has_crisp_edges;
  result.offset = like.offset;
  return result;
}

} // namespace svgnorm
