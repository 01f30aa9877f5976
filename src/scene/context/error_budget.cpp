#include "scene/context/error_budget.hpp"

namespace svgnorm::scene {
namespace {

// Of the page's larger side: a fifth of a pixel when it is 1,000 across.
constexpr double default_tolerance_share = 2e-4;

// Numbers get the fewest decimals whose rounding takes no more of the tolerance than this.
constexpr double rounding_share = 0.4;

// Shapes may reach this many times the page's size beyond it, and still be computed.
constexpr double farthest_reach = 100;

double computable_tolerance(const Page& page, const arc::Accuracy& accuracy, bool is_for_a_glyph) {
  const double tolerance = tolerance_on(page, accuracy.tolerance);
  if (is_for_a_glyph && accuracy.tolerance && accuracy.path.precision == 0) {
    arc::require_room_for_whole_numbers(tolerance);
  }
  arc::require_computable(tolerance, farthest_reach * page.box().larger_side());
  return tolerance;
}

} // namespace

double tolerance_on(const Page& page, const std::optional<arc::Distance>& wanted) {
  const arc::Distance distance =
      wanted.value_or(arc::Distance{default_tolerance_share, arc::Distance::Unit::share});
  if (distance.unit == arc::Distance::Unit::share) {
    return distance.value * page.box().larger_side();
  }
  return distance.value / (distance.unit == arc::Distance::Unit::pixel ? page.pixels_per_unit : 1);
}

ErrorBudget::ErrorBudget(const Page& page, const arc::Accuracy& accuracy, bool is_for_a_glyph)
    : ErrorBudget(computable_tolerance(page, accuracy, is_for_a_glyph), accuracy) {
  is_for_a_glyph_ = is_for_a_glyph;
}

ErrorBudget::ErrorBudget(double tolerance, const arc::Accuracy& accuracy)
    : tolerance_(tolerance), accuracy_(accuracy),
      decimals_(accuracy.path.precision.value_or(arc::decimals_within(rounding_share * tolerance))),
      for_geometry_(tolerance - arc::worst_rounding(decimals_)) {
  if (accuracy.path.precision && accuracy.tolerance) {
    arc::require_precision_for(decimals_, tolerance);
  } else { // the default tolerance yields to --precision
    for_geometry_ = std::max(for_geometry_, (1 - rounding_share) * tolerance);
  }
}

ErrorBudget ErrorBudget::inside(const Affine& to_outer) const {
  arc::Accuracy inner = accuracy_;
  inner.path.precision.reset();
  return {tolerance_ / to_outer.largest_scale(), inner};
}

} // namespace svgnorm::scene
