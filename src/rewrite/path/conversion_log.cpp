#include "rewrite/path/conversion_log.hpp"

namespace svgnorm::rewrite {

void ConversionLog::add_pieces(const arc::SourceCurve& source, const arc::Pieces& pieces,
                               const arc::RoundedPoints& rounded, Point shift, const Printed& start,
                               const Printed& end) {
  std::vector<Point> points;
  for (std::size_t i = 0; i < rounded.digits.size(); ++i) {
    points.push_back(rounded.at(i).to_point() - shift);
  }
  points.push_back(pieces.points.back() + end.error);
  const double bound = pieces.error + rounded.error +
                       std::max(length(start.error), length(end.error)) +
                       arc::arithmetic_noise * pieces.size;
  arc::Conversion conversion{start.at.to_point() - start.error, source, {}, bound};
  const std::size_t degree = points.size() / pieces.count;
  for (std::size_t first = 0; first < points.size(); first += degree) {
    conversion.pieces.push_back(Cubic::from_points(first == 0 ? start.error : points[first - 1],
                                                   std::span(points).subspan(first, degree)));
  }
  conversions.push_back(std::move(conversion));
}

void ConversionLog::add_rounding(const AbsoluteSegment& drawn, const Affine& map,
                                 const Printed& start, std::span<const Printed> points) {
  std::array<Point, 3> offsets;
  double bound = length(start.error);
  for (std::size_t i = 0; i < drawn.count; ++i) {
    offsets[i] = (points[i].at - start.at).to_point() + start.error;
    bound = std::max(bound, length(points[i].error));
  }
  if (bound > 0) {
    conversions.push_back({start.at.to_point() - start.error,
                           arc::mapped_linearly(drawn.from_origin(), map),
                           {Cubic::from_points(start.error, std::span(offsets).first(drawn.count))},
                           bound});
  }
}

} // namespace svgnorm::rewrite
