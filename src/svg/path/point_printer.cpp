#include "svg/path/point_printer.hpp"

#include "svg/path/pen.hpp"

namespace svgnorm::svg {
namespace {

// A transform such as translate(.1) scale(2) gives exact results that are no longer to print.
std::optional<std::array<Decimal, 6>> as_short_decimals(const Affine& map, double path_size) {
  const std::array entries = map.entries();
  std::array<Decimal, 6> decimals;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const bool is_offset = i >= 4;
    decimals[i] = Decimal::rounded(entries[i], is_offset ? 8 : 3);
    const double scale = is_offset ? path_size + std::abs(entries[i]) : map.largest_scale();
    if (std::abs(decimals[i].to_double() - entries[i]) > 1e-14 * scale) {
      return std::nullopt;
    }
  }
  return decimals;
}

} // namespace

PointPrinter::PointPrinter(std::string_view data, const Affine& map, bool is_exact,
                           const arc::PathOptions& options, arc::Tolerance tolerance)
    : map_(map), decimals_(options.precision) {
  if (is_exact && !decimals_ && map == Affine{}) {
    short_matrix_ = as_short_decimals(map, 0);
    return;
  }
  const PathExtent extent = extent_of(data, map);
  const double size = extent.bounds.larger_side();
  short_matrix_ = as_short_decimals(map, size);
  if (decimals_ || (is_exact && short_matrix_)) {
    return;
  }
  // Both stay well inside the share that the pieces of an arc leave for rounding.
  double room = tolerance.distance / 10;
  if (!tolerance.is_requested) {
    room = std::min({room / 10, 1e-6 * (size > 0 ? size : map.largest_scale()),
                     0.02 * arc::default_error_share * extent.smallest_arc});
  }
  decimals_ = arc::decimals_within(room);
}

DecimalPoint PointPrinter::mapped_exactly(const DecimalPoint& source) const {
  const auto& [a, b, c, d, e, f] = *short_matrix_;
  if (map_ == Affine{}) {
    return source;
  }
  return {a * source.x + c * source.y + e, b * source.x + d * source.y + f};
}

DecimalPoint PointPrinter::printed(const DecimalPoint& source) const {
  if (!short_matrix_) {
    const Point mapped = map_.map(source.to_point());
    return {Decimal::rounded(mapped.x, *decimals_), Decimal::rounded(mapped.y, *decimals_)};
  }
  const DecimalPoint exact = mapped_exactly(source);
  return decimals_ ? DecimalPoint{exact.x.rounded(*decimals_), exact.y.rounded(*decimals_)} : exact;
}

Point PointPrinter::error_of(const DecimalPoint& source, const DecimalPoint& printed) const {
  if (!decimals_) {
    return {};
  }
  return short_matrix_ ? (printed - mapped_exactly(source)).to_point()
                       : printed.to_point() - map_.map(source.to_point());
}

} // namespace svgnorm::svg
