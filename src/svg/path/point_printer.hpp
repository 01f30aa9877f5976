#pragma once

#include "arc/options.hpp"
#include "geometry/affine.hpp"

namespace svgnorm::svg {

/// A point as printed, and the way to it from the true point.
struct Printed {
  DecimalPoint at;
  Point error;
};

/// Decides the printed value of a path's own points when a transform is applied to them, or when
/// they were computed. Each is worked out from its exact absolute position, so no error adds up.
class PointPrinter {
public:
  /// `is_exact` is false if the numbers in `data` came from a unit conversion.
  PointPrinter(std::string_view data, const Affine& map, bool is_exact,
               const arc::PathOptions& options, arc::Tolerance tolerance);

  DecimalPoint printed(const DecimalPoint& source) const;
  /// The farthest that a printed point may be from the true one.
  double rounding() const { return decimals_ ? arc::worst_rounding(*decimals_) : 0; }
  /// From the true position to the printed one.
  Point error_of(const DecimalPoint& source, const DecimalPoint& printed) const;

private:
  DecimalPoint mapped_exactly(const DecimalPoint& source) const;

  Affine map_;
  std::optional<std::array<Decimal, 6>> short_matrix_;
  std::optional<int> decimals_;
};

} // namespace svgnorm::svg
