#include "geometry/outline/set_operations.hpp"
#include "geometry/outline/soundness.hpp"
#include "geometry/ruler.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace svgnorm::geometry {
namespace {

GridPoint swapped(GridPoint point) {
  return {point.y, point.x};
}

Curve with_ends(const Curve& curve, Point start, Point end) {
  if (curve.kind == Curve::Kind::cubic) {
    return Curve::bezier(start, std::array{curve.points.p1, curve.points.p2, end});
  }
  return curve.is_line() ? Curve::line(start, end)
                         : Curve::bezier(start, std::array{curve.quad_control(), end});
}

// The ink is on the left, with y pointing up.
Point way_into_ink(const Curve& before, const Curve& after, bool steps_aside) {
  const Point in = before.direction(1);
  const Point sum = in + after.direction(0);
  const Point inward = length(sum) > 1e-6 ? left_of(sum) / length(sum) : in * -1;
  // The tip of a spike would only slide along what it touches.
  return steps_aside ? left_of(in) : inward;
}

// A line meets the grid only at equal steps, so the search leaps between those and the points.
template <typename Visit>
void for_each_between(const std::vector<GridPoint>& sorted, GridPoint from, GridPoint to,
                      const Visit& visit) {
  const auto [low, high] = std::minmax(from, to);
  const std::int64_t steps = std::gcd(high.x - low.x, high.y - low.y);
  const GridPoint step{(high.x - low.x) / steps, (high.y - low.y) / steps};
  auto point = sorted.begin();
  for (std::int64_t taken = 1; taken < steps;) {
    const GridPoint on_line{low.x + taken * step.x, low.y + taken * step.y};
    point = std::lower_bound(point, sorted.end(), on_line);
    if (point == sorted.end() || !(*point < high)) {
      return;
    }
    if (*point == on_line) {
      visit(on_line);
    }
    taken = std::max(taken + 1,
                     step.x != 0 ? (point->x - low.x) / step.x : (point->y - low.y) / step.y);
  }
}

// Afterwards the polygons at most touch. A loop too thin to be parted is gone.
Path uncrossed(const Path& polygons, double scale) {
  Plane plane = Plane::on_grid(1 / scale);
  Path result;
  std::vector<Point> corners;
  GridPoint first;
  for (const Edge& edge : union_of(plane, chords_of(plane, polygons, {}))) {
    first = corners.empty() ? edge.from : first;
    corners.push_back(way_between({}, edge.from) / scale);
    if (edge.to == first) {
      Contour loop = std::move(polygon(std::exchange(corners, {}))[0]);
      if (std::abs(signed_area(loop.curves)) * scale > 2 * length_of(loop)) {
        result.push_back(std::move(loop));
      }
    }
  }
  return result;
}

} // namespace

std::vector<GridPoint> pinches_of(const Path& path, double scale) {
  std::vector<GridPoint> by_x;
  std::vector<GridPoint> by_y;
  for (const Contour& contour : path) {
    for (const Curve& curve : contour.curves) {
      if (!curve.is_point()) {
        by_y.push_back(swapped(by_x.emplace_back(nearest_grid_point(curve.end() * scale))));
      }
    }
  }
  std::sort(by_x.begin(), by_x.end());
  std::sort(by_y.begin(), by_y.end());
  std::vector<GridPoint> pinches;
  for (std::size_t i = 1; i < by_x.size(); ++i) {
    if (by_x[i] == by_x[i - 1]) {
      pinches.push_back(by_x[i]);
    }
  }
  for (const Contour& contour : path) {
    for (const Curve& curve : contour.curves) {
      const GridPoint from = nearest_grid_point(curve.start() * scale);
      const GridPoint to = curve.is_line() ? nearest_grid_point(curve.end() * scale) : from;
      if (from == to) {
        continue;
      }
      if (std::abs(to.x - from.x) < std::abs(to.y - from.y)) {
        for_each_between(by_x, from, to, [&](GridPoint point) { pinches.push_back(point); });
      } else {
        for_each_between(by_y, swapped(from), swapped(to),
                         [&](GridPoint point) { pinches.push_back(swapped(point)); });
      }
    }
  }
  std::sort(pinches.begin(), pinches.end());
  return pinches;
}

double part_at_pinches(Path& path, double scale) {
  constexpr double most_steps = 2.8; // two, and their rounding
  double moved_by = 0;
  for (const bool steps_aside : {false, true}) {
    const std::vector<GridPoint> pinches = pinches_of(path, scale);
    moved_by += pinches.empty() ? 0 : most_steps / scale;
    for (Contour& contour : path) {
      for (std::size_t i = 0; i < contour.curves.size(); ++i) {
        Curve& before = contour.curves[i];
        Curve& after = contour.curves[(i + 1) % contour.curves.size()];
        if (std::binary_search(pinches.begin(), pinches.end(),
                               nearest_grid_point(before.end() * scale))) {
          const Point moved = before.end() * scale + way_into_ink(before, after, steps_aside) * 2;
          const Point vertex = Point{std::round(moved.x), std::round(moved.y)} / scale;
          before = with_ends(before, before.start(), vertex);
          after = with_ends(after, vertex, after.end());
          contour.start = contour.curves.back().end();
        }
      }
    }
  }
  return moved_by;
}

Path fit_for_a_solid(Path path, double scale) {
  constexpr int most_rounds = 4; // parting one place may cross the next
  const bool has_only_lines = all_of(path, [](const Contour& contour) {
    return all_of(contour.curves, [](const Curve& curve) { return curve.is_line(); });
  });
  for (int round = 0; round < (has_only_lines ? most_rounds : 1) && !is_simple(path); ++round) {
    path = has_only_lines ? uncrossed(path, scale) : std::move(path);
    part_at_pinches(path, scale);
  }
  return path;
}

} // namespace svgnorm::geometry
