#include "arc/options.hpp"

#include "support/errors.hpp"
#include "support/format.hpp"

namespace svgnorm::arc {

int decimals_within(double distance) {
  const double ratio = distance / worst_rounding(0);
  return ratio >= 1 ? 0 : -decimal_magnitude(std::max(ratio, 1e-320));
}

void require_precision_for(int precision, double tolerance) {
  // The pieces need some of the tolerance too.
  const int needed = decimals_within(0.95 * tolerance);
  if (precision < needed) {
    throw InputError(
        phrase("{} is too coarse for a tolerance of {} units: use {} or more, or leave it out",
               Flag{"precision", std::to_string(precision)}, formatted("{:.3g}", tolerance),
               Flag{"precision", std::to_string(needed)}));
  }
}

void require_room_for_whole_numbers(double tolerance) {
  if (decimals_within(0.95 * tolerance) > 0) {
    throw InputError(
        phrase("a TrueType glyph has whole-number points, which a tolerance of {} units "
               "cannot hold: use a {} of 0.75 or more, or none",
               formatted("{:.3g}", tolerance), Flag{"tolerance"}));
  }
}

void require_computable(double tolerance, double size) {
  // Below this share of a curve's size, doubles cannot back a guarantee.
  constexpr double finest_tolerance = 1e-12;
  if (tolerance < finest_tolerance * size) {
    throw InputError(formatted("a tolerance of {:.3g} units is finer than this segment can be "
                               "computed: use {:.0e} or more",
                               tolerance, 2 * finest_tolerance * size));
  }
}

} // namespace svgnorm::arc
