#include "flatten/merged/merged.hpp"
#include "flatten/shared/path_rounder.hpp"
#include "glyph/extremes.hpp"
#include "glyph/glyph.hpp"
#include "outline/pinches.hpp"

namespace svgnorm {
namespace {

// A second run finds its own result, and leaves it.
bool is_fitted_already(const Path& path, int decimals) {
  return has_no_more_decimals(path, decimals) &&
         pinches_of(path, times_power_of_ten(1, decimals)).empty() &&
         std::all_of(path.begin(), path.end(), [](const Contour& contour) {
           return std::all_of(contour.curves.begin(), contour.curves.end(), [](const Curve& curve) {
             return curve.kind != Curve::Kind::cubic && split_at_extremes(curve).size() == 1;
           });
         });
}

} // namespace

void fit_glyph(Scene& scene, PassContext& context) {
  if (scene.nodes.empty()) {
    return;
  }
  const ErrorBudget& budget = context.outliner.budget();
  auto& shape = std::get<PathNode>(scene.nodes[0].content);
  const double scale = times_power_of_ten(1, budget.decimals());
  constexpr double largest_coordinate = 32767;
  if (scene.page.box().larger_side() > largest_coordinate) {
    context.log.warn(npos, "the glyph is over 32767 units across, which TrueType cannot hold: give "
                           "a smaller --height, or a --width");
  }
  double error = 0;
  if (!is_fitted_already(*shape.path, budget.decimals())) {
    Path outline = mapped(*shape.path, Affine::scaling(scale, scale));
    for (Contour& contour : outline) {
      for (Curve& curve : contour.curves) {
        curve.error *= scale;
        context.log.ledger.counts.arcs += curve.kind == Curve::Kind::arc ? 1 : 0;
      }
    }
    const Glyph glyph = glyph_of(outline, budget.tolerance() * scale);
    if (!glyph.is_sound) {
      context.log.warn(npos, "the glyph crosses or touches itself, where parts are too thin or too "
                             "crowded to be parted on its grid");
    }
    shape.path =
        std::make_shared<const Path>(mapped(glyph.path, Affine::scaling(1 / scale, 1 / scale)));
    error = glyph.error / scale;
  }
  convert_and_round(scene, context);
  for (PathRecord& record : context.log.ledger.records) {
    record.error = std::max(record.error, error);
  }
}

} // namespace svgnorm
