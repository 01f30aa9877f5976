#include "cli/arc_path.hpp"

#include "arc/pieces.hpp"
#include "support/errors.hpp"
#include "svg/path/writer.hpp"

namespace svgnorm {

std::string arc_path_data(const ArcFigure& figure, const PathOptions& options,
                          Tolerance tolerance) {
  const CenterArc& arc = figure.arc;
  if (!arc.is_finite() || !(length(figure.start) + arc.larger_radius < 1e300)) {
    throw InputError("the arc is too large or too small to compute with");
  }
  if (tolerance.is_requested) {
    require_computable(tolerance.distance, length(figure.start));
    if (options.precision) {
      require_precision_for(*options.precision, tolerance.distance);
    }
  }
  Pieces pieces;
  cut_into_pieces(arc, options, {.tolerance = tolerance, .ends_error = 0, .least_count = {}},
                  pieces);
  const int decimals = options.precision.value_or(decimals_within(pieces.room));
  const auto printed = [&](Point offset) {
    const Point point = figure.start + offset;
    return DecimalPoint{Decimal::rounded(point.x, decimals), Decimal::rounded(point.y, decimals)};
  };
  const auto [start, end] = figure.exact_ends.value_or(std::array{printed({}), printed(arc.end)});

  PathWriter writer(options.spelling);
  writer.command('M');
  writer.point(start);
  for (std::size_t i = 0; i < pieces.points.size(); ++i) {
    if (i % degree_of(options.method.kind) == 0) {
      writer.command(letter_of(options.method.kind));
    }
    writer.point(i + 1 == pieces.points.size() ? end : printed(pieces.points[i]));
  }
  if (figure.closure == Closure::pie && arc.end != Point{}) { // a whole pie has no cut
    writer.command('L');
    writer.point(printed(arc.inward));
  }
  if (figure.closure != Closure::open) {
    writer.command('Z');
  }
  return std::string(writer.text());
}

} // namespace svgnorm
