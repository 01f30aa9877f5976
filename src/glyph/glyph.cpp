#include "glyph/glyph.hpp"
#include "glyph/extremes.hpp"
#include "glyph/glyph_repair.hpp"
#include <algorithm>
#include <functional>

namespace svgnorm {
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
  const Point one = before.end() - before.start();
  const Point other = after.end() - after.start();
  const auto is_long_line = [](const Curve& curve) {
    return curve.kind == Curve::Kind::line && length(curve.end() - curve.start()) > 8;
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
  std::rotate(pieces.begin(),
              pieces.begin() +
                  static_cast<std::ptrdiff_t>(start % std::max<std::size_t>(pieces.size(), 1)),
              pieces.end());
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

// Rounding may leave a speck none, or turn it inside out.
bool has_area(const GlyphContour& contour) {
  double drawn = 0;
  double meant = 0;
  Point reached = contour.empty() ? Point{} : contour.back().truth.end();
  for (const FittedSpan& span : contour) {
    for (const Curve& curve : span.spline.curves()) {
      drawn += cross(curve.start(), curve.at(0.5)) + cross(curve.at(0.5), curve.end());
    }
    // A span that was left out is bridged, or its gap would weigh by its distance from the origin.
    meant += cross(reached, span.truth.start()) + span.truth.twice_area();
    reached = span.truth.end();
  }
  return contour.size() > 1 && drawn * meant > 0;
}

// No point is repeated.
void append_plainly(const Curve& curve, std::vector<Curve>& curves) {
  const Point control = nearest_whole(curve.quad_control());
  if (curve.start() != curve.end()) {
    const bool is_straight = curve.kind == Curve::Kind::line ||
                             cross(control - curve.start(), curve.end() - curve.start()) == 0;
    curves.push_back(is_straight ? Curve::line(curve.start(), curve.end()) : curve);
  }
}

} // namespace

Glyph glyph_of(const Path& outline, double tolerance) {
  std::vector<GlyphContour> contours;
  for (const Contour& contour : outline) {
    if (GlyphContour fitted = fit_contour(monotone_pieces(contour), tolerance); has_area(fitted)) {
      contours.push_back(std::move(fitted));
    }
  }
  Glyph glyph;
  glyph.is_sound = part_splines(contours);
  std::erase_if(contours, std::not_fn(has_area)); // parting moves points too
  for (const GlyphContour& contour : contours) {
    Contour& drawn = glyph.path.emplace_back(Contour{contour[0].spline.start, {}, true});
    for (const FittedSpan& span : contour) {
      for (const Curve& curve : span.spline.curves()) {
        append_plainly(curve, drawn.curves);
      }
      glyph.error =
          std::max(glyph.error, span.truth.distance_to(span.spline) + tolerance - span.tolerance);
    }
  }
  return glyph;
}

} // namespace svgnorm
