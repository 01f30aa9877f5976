#include "scene/read/marker_places.hpp"

namespace svgnorm {
namespace {

double degrees_of_way(Point way) {
  return to_degrees(maths::atan2(way.y, way.x));
}

// A way of no length counts as along x, as in Chromium.
double bisected(Point in, Point out) {
  in = in == Point{} ? Point{1, 0} : in;
  const double turn = to_degrees(angle_between(in, out == Point{} ? Point{1, 0} : out));
  return degrees_of_way(in) + (turn == 180 ? -turn : turn) / 2; // a full turn back as in a browser
}

} // namespace

std::vector<MarkerPlace> marker_places(const Path& path) {
  std::vector<MarkerPlace> places;
  std::size_t first = 0; // the place of the last move
  Point first_way;
  for (const Contour& contour : path) {
    const std::vector<Curve>& curves = contour.curves;
    if (contour.has_move) {
      first = places.size();
      first_way = curves.empty() ? Point{} : curves[0].direction(0);
      places.push_back({contour.start, degrees_of_way(first_way)});
    }
    // A `Z` of no length points the way that its subpath began.
    const std::size_t closing = curves.size() - contour.closes;
    const auto way_of = [&](std::size_t i, double t) {
      return i >= closing && curves[i].is_point() ? first_way : curves[i].direction(t);
    };
    for (std::size_t i = 0; i < curves.size(); ++i) {
      const Point in = way_of(i, 1);
      const bool ends = i + 1 == curves.size() && !contour.is_closed;
      places.push_back(
          {curves[i].end(),
           ends ? degrees_of_way(in) : bisected(in, i >= closing ? first_way : way_of(i + 1, 0))});
    }
    if (contour.is_closed) {
      places[first].degrees = places.back().degrees;
    }
  }
  return places;
}

} // namespace svgnorm
