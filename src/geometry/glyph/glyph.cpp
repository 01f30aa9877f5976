#include "geometry/glyph/glyph.hpp"
#include "geometry/glyph/quadratic_spline.hpp"
#include <algorithm>

namespace svgnorm::geometry {
namespace {

Point nearest_whole(Point point) {
  return {std::round(point.x), std::round(point.y)};
}

std::vector<Curve> monotone_pieces(const Contour& contour) {
  std::vector<Curve> pieces;
  for (const Curve& curve : contour.curves) {
    for (const Curve& piece : split_at_extremes(curve)) {
      if (piece.start() != piece.end()) {
        pieces.push_back(piece);
      }
    }
  }
  return pieces;
}

// Curves that meet smoothly are fitted as one, unless that is at an extreme. A line stays one.
bool continues(const Curve& before, const Curve& after) {
  const Point in = before.direction(1);
  const Point one = before.chord();
  const Point other = after.chord();
  const auto is_long_line = [](const Curve& curve) {
    return curve.is_line() && length(curve.chord()) > 8;
  };
  return dot(in, after.direction(0)) > 0.998 && one.x * other.x > 0 && one.y * other.y > 0 &&
         !is_long_line(before) && !is_long_line(after);
}

// A span that rounding leaves no length is left out.
GlyphContour fit_contour(std::vector<Curve> pieces, double tolerance) {
  std::size_t start = 0;
  while (start < pieces.size() &&
         continues(pieces[(start + pieces.size() - 1) % pieces.size()], pieces[start])) {
    ++start;
  }
  std::rotate(pieces.begin(), pieces.begin() + static_cast<std::ptrdiff_t>(start), pieces.end());
  GlyphContour contour;
  for (std::size_t first = 0, end = 1; first < pieces.size(); first = end++) {
    double spent = pieces[first].error;
    for (; end < pieces.size() && continues(pieces[end - 1], pieces[end]); ++end) {
      spent = std::max(spent, pieces[end].error);
    }
    const Span truth({pieces.data() + first, end - first});
    const Point from = nearest_whole(truth.start());
    const Point to = nearest_whole(end == pieces.size() ? pieces[0].start() : pieces[end].start());
    if (from != to) {
      contour.push_back({truth, truth.fit(from, to, tolerance - spent), tolerance - spent});
    }
  }
  return contour;
}

// No point is repeated.
std::vector<Curve> curves_of(const GlyphContour& contour) {
  std::vector<Curve> curves;
  for (const FittedSpan& span : contour) {
    for (const Curve& curve : span.spline.curves()) {
      const Point control = nearest_whole(curve.quad_control());
      const bool is_straight =
          curve.is_line() || cross(control - curve.start(), curve.chord()) == 0;
      if (curve.start() != curve.end()) {
        curves.push_back(is_straight ? Curve::line(curve.start(), curve.end()) : curve);
      }
    }
  }
  return curves;
}

} // namespace

Glyph glyph_of(const Path& outline, double tolerance) {
  std::vector<GlyphContour> contours;
  std::vector<double> areas;
  for (const Contour& contour : outline) {
    const double area = signed_area(contour.curves);
    if (GlyphContour fitted = fit_contour(monotone_pieces(contour), tolerance);
        area * signed_area(curves_of(fitted)) > 0) {
      contours.push_back(std::move(fitted));
      areas.push_back(area);
    }
  }
  Glyph glyph;
  glyph.is_sound = part_splines(contours);
  for (std::size_t index = 0; index < contours.size(); ++index) {
    // Rounding and parting may leave a speck no area, or turn it inside out.
    if (std::vector<Curve> curves = curves_of(contours[index]);
        areas[index] * signed_area(curves) > 0) {
      glyph.path.push_back({contours[index][0].spline.start, std::move(curves), true});
      for (const FittedSpan& span : contours[index]) {
        glyph.error =
            std::max(glyph.error, span.truth.distance_to(span.spline) + tolerance - span.tolerance);
      }
    }
  }
  return glyph;
}

} // namespace svgnorm::geometry
