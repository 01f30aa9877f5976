#include "svg/path/read_path.hpp"
#include "support/ascii.hpp"
#include "svg/path/pen.hpp"

namespace svgnorm {
namespace {

Curve curve_of(const Segment& segment, const AbsoluteSegment& drawn, Point start) {
  std::array<Point, 3> points;
  for (std::size_t i = 0; i < drawn.count; ++i) {
    points[i] = drawn.points[i].to_point();
  }
  if (const std::optional<CenterArc> arc =
          drawn.command == 'A' ? arc_of(segment, drawn) : std::nullopt;
      arc && arc->is_finite()) {
    Curve curve = Curve::arc(start, *arc);
    curve.points.p3 = points[0];
    return curve;
  }
  return Curve::bezier(start, std::span(points).first(drawn.count));
}

} // namespace

Path read_path_data(std::string_view data, std::optional<SyntaxError>& error) {
  Path path;
  PathParser parser(data);
  Pen pen;
  Point current;
  // Each contour is gathered here, and then gets just the memory that it needs.
  std::vector<Curve> curves;
  curves.reserve(std::min<std::size_t>(data.size() / 8 + 2, 256));
  const auto end_contour = [&] {
    if (!curves.empty()) {
      path.back().curves = curves;
      curves.clear();
    }
  };
  for (Segment segment; parser.next(segment);) {
    const AbsoluteSegment& drawn = pen.draw(segment);
    if (drawn.command == 'M') {
      current = drawn.end().to_point();
    }
    if (drawn.command == 'Z' && path.back().is_closed) { // one more vertex, for markers
      curves.push_back(Curve::line(current, current));
      ++path.back().closes;
      continue;
    }
    if (drawn.command == 'M' || path.back().is_closed) {
      end_contour();
      path.push_back({.start = current, .curves = {}, .has_move = drawn.command == 'M'});
    }
    if (drawn.command != 'M') {
      curves.push_back(curve_of(segment, drawn, current));
      current = curves.back().end();
      path.back().is_closed = drawn.command == 'Z';
      path.back().closes = drawn.command == 'Z' ? 1 : 0;
    }
  }
  end_contour();
  error = trimmed(data) == "none" ? std::nullopt : parser.error();
  return path;
}

} // namespace svgnorm
