#include "flatten/read/marker_places.hpp"

namespace svgnorm {
namespace {

double degrees_of_way(Point way) {
  return to_degrees(maths::atan2(way.y, way.x));
}

double bisected(Point in, Point out) {
  const double turn = to_degrees(angle_between(in, out));
  return degrees_of_way(in) + (turn == 180 ? -turn : turn) / 2; // a full turn back as in a browser
}

} // namespace

std::vector<MarkerPlace> marker_places(const Path& path) {
  std::vector<MarkerPlace> places;
  for (const Contour& contour : path) {
    const std::vector<Curve>& curves = contour.curves;
    const std::size_t first = places.size();
    places.push_back({contour.start, curves.empty() ? 0 : degrees_of_way(curves[0].direction(0))});
    Point in;
    for (std::size_t i = 0; i < curves.size(); ++i) {
      const bool is_last = i + 1 == curves.size();
      in = curves[i].is_point() ? in
                                : curves[i].direction(1); // a segment of no length keeps the way
      const Point next = curves[is_last ? 0 : i + 1].direction(0);
      const bool goes_on = (!is_last || contour.is_closed) && next != Point{};
      places.push_back({curves[i].end(),
                        goes_on ? bisected(in == Point{} ? next : in, next) : degrees_of_way(in)});
    }
    if (contour.is_closed) {
      places[first].degrees = places.back().degrees;
    }
  }
  return places;
}

} // namespace svgnorm
