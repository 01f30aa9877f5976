#include "scene/context/error_budget.hpp"

namespace svgnorm {
namespace {

// Of the page's larger side: a fifth of a pixel when it is 1,000 across.
constexpr double default_tolerance_share = 2e-4;

// Numbers get the fewest decimals whose rounding takes no more of the tolerance than this.
constexpr double rounding_share = 0.4;

// Shapes may reach this many times the page's size beyond it, and still be computed.
constexpr double farthest_reach = 100;

double computable_tolerance(const Page& page, const Accuracy& accuracy, bool is_for_a_glyph) {
  const double tolerance = tolerance_on(page, accuracy.tolerance);
  if (is_for_a_glyph && accuracy.tolerance && accuracy.path.precision == 0) {
    require_room_for_whole_numbers(tolerance);
  }
  require_computable(tolerance, farthest_reach * page.box().larger_side());
  return tolerance;
}

} // namespace

double tolerance_on(const Page& page, const std::optional<Distance>& wanted) {
  const Distance distance =
      wanted.value_or(Distance{default_tolerance_share, Distance::Unit::share});
  if (distance.unit == Distance::Unit::share) {
    return distance.value * page.box().larger_side();
  }
  return distance.value / (distance.unit == Distance::Unit::pixel ? page.pixels_per_unit : 1);
}

ErrorBudget::ErrorBudget(const Page& page, const Accuracy& accuracy, bool is_for_a_glyph)
    : ErrorBudget(computable_tolerance(page, accuracy, is_for_a_glyph), accuracy) {
  is_for_a_glyph_ = is_for_a_glyph;
}

ErrorBudget::ErrorBudget(double tolerance, const Accuracy& accuracy)
    : tolerance_(tolerance), accuracy_(accuracy),
      decimals_(accuracy.path.precision.value_or(decimals_within(rounding_share * tolerance))),
      for_geometry_(tolerance - worst_rounding(decimals_)) {
  if (accuracy.path.precision && accuracy.tolerance) {
    require_precision_for(decimals_, tolerance);
  } else { // the default tolerance yields to --precision
    for_geometry_ = std::max(for_geometry_, (1 - rounding_share) * tolerance);
  }
}

ErrorBudget ErrorBudget::inside(const Affine& to_outer) const {
  Accuracy inner = accuracy_;
  inner.path.precision.reset();
  return {tolerance_ / to_outer.largest_scale(), inner};
}

} // namespace svgnorm
