#pragma once

#include "geometry/curve.hpp"

namespace svgnorm::test {

inline Path square(double x, double y, double side) {
  return rectangle({{x, y}, {x + side, y + side}});
}

inline Path circle(Point center, double radius) {
  Curve round = Curve::circular(center, {radius, 0}, 2 * pi);
  round.points.p3 = round.start();
  return {{round.start(), {round}, true}};
}

inline Contour polyline(const std::vector<Point>& points) {
  Contour line{points[0], {}};
  for (std::size_t i = 1; i < points.size(); ++i) {
    line.curves.push_back(Curve::line(points[i - 1], points[i]));
  }
  return line;
}

inline Path joined(Path one, const Path& other) {
  one.insert(one.end(), other.begin(), other.end());
  return one;
}

} // namespace svgnorm::test
