#include "geometry/outline/normals.hpp"

#include "geometry/outline/edge.hpp"

#include <algorithm>

namespace svgnorm::geometry {
namespace {

void add_roots(double a, double b, double c, std::vector<double>& roots) {
  const double discriminant = b * b - 4 * a * c;
  const double q = -(b + std::copysign(std::sqrt(std::max(0.0, discriminant)), b)) / 2;
  // Where there is just no root, the place that comes nearest counts.
  for (const double t : {a != 0 ? q / a : 0, q != 0 && discriminant > 0 ? c / q : 0}) {
    if (t > 1e-9 && t < 1 - 1e-9) {
      roots.push_back(t);
    }
  }
}

// Between two of these the direction turns one way, and by at most a right angle.
std::vector<double> turning_points(const Cubic& curve) {
  const Point a = curve.p3 - curve.p0 + (curve.p1 - curve.p2) * 3;
  const Point b = (curve.p0 - curve.p1 * 2 + curve.p2) * 2;
  const Point c = curve.p1 - curve.p0;
  std::vector<double> roots;
  add_roots(a.x, b.x, c.x, roots);
  add_roots(a.y, b.y, c.y, roots);
  add_roots(cross(b, a), 2 * cross(c, a), cross(c, b), roots);
  std::sort(roots.begin(), roots.end());
  return roots;
}

Normal normal_at(const Curve& curve, double t) {
  return {t, curve.at(t), right_of(curve.direction(t))};
}

Normal flipped(const Normal& normal) {
  return {normal.t, normal.at, normal.right * -1};
}

struct NormalSpacer {
  const Curve& curve;
  double reach;
  double flatness;
  double coarse_turn;
  std::vector<Normal>& normals;

  void go_to(const Normal& end, int depth = 0) {
    constexpr int deepest = 40;
    const Normal start = normals.back();
    if (const std::size_t chords = chords_if_gentle(start.t, end.t); chords > 1) {
      normals.emplace_back(end).chords = chords;
      return;
    }
    const Normal middle = normal_at(curve, (start.t + end.t) / 2);
    if (depth < deepest && is_coarse(start, middle, end)) {
      go_to(middle, depth + 1);
      go_to(end, depth + 1);
    } else {
      normals.push_back(end);
    }
  }

  // An offset strays from a chord by at most an eighth of its speed times its rate of turning. Both
  // are bounded by the control values of their polynomials. 0 if the pen may pivot.
  std::size_t chords_if_gentle(double from, double to) const {
    if (coarse_turn == 0 || curve.is_arc()) {
      return 0;
    }
    const auto [p0, p1, p2, p3] = curve.points.between(from, to);
    const Point a = (p1 - p0) * 3;
    const Point b = (p2 - p1) * 3;
    const Point c = (p3 - p2) * 3;
    const Point way = (p3 - p0) / length(p3 - p0);
    const double slowest = std::min({dot(a, way), dot(b, way), dot(c, way)});
    const double fastest = std::sqrt(std::max({dot(a, a), dot(b, b), dot(c, c)}));
    const double turn =
        std::max({2 * std::abs(cross(a, b)), std::abs(cross(a, c)), 2 * std::abs(cross(b, c))}) /
        (slowest * slowest);
    const double swing = reach * turn;
    const double chords = std::ceil(std::sqrt((fastest + swing) * turn / (8 * flatness)));
    // The halves of a coarse chord must be long beside the grid.
    const bool is_gentle = turn < coarse_turn && slowest - swing > 0.1 * fastest &&
                           slowest - swing > chords * flatness && chords <= most_chords_in_one;
    return is_gentle ? static_cast<std::size_t>(chords) : 0;
  }

  bool is_coarse(const Normal& start, const Normal& middle, const Normal& end) const {
    const double turn = length(end.right - middle.right) + length(middle.right - start.right);
    const double span = length(end.at - start.at) + reach * turn;
    // A curve that turns evenly strays an eighth of this from its chord; one that does not, a
    // quarter.
    const double unevenness = std::abs(2 * length(end.right - middle.right) - turn);
    if (span * (turn + unevenness) > 8 * flatness || (turn > 1 && span > flatness)) {
      return true;
    }
    // Where the pen pivots inside its own width, the locus of the pivot bounds the stroke too.
    const auto pivot = [&](const Normal& a, const Normal& b) {
      return crossing_distance(a, b, reach)
          .value_or(crossing_distance(flipped(b), flipped(a), reach).value_or(reach));
    };
    return std::abs(pivot(start, middle) - pivot(middle, end)) * turn > 2 * flatness;
  }
};

} // namespace

std::vector<double> cusps_of(const Curve& curve) {
  if (!curve.is_bezier()) {
    return {};
  }
  std::vector<double> cusps;
  for (const double t : turning_points(curve.points)) {
    const bool is_apart = t > (cusps.empty() ? 0 : cusps.back()) + 1e-5 && t < 1 - 1e-5;
    const bool turns_back = dot(curve.velocity(t - 1e-5), curve.velocity(t + 1e-5)) < 0;
    if (is_apart && turns_back && length(curve.velocity(t)) < 2e-7 * curve.points.size()) {
      cusps.push_back(t);
    }
  }
  return cusps;
}

std::vector<Normal> normals_of(const Curve& curve, double reach, double flatness,
                               double coarse_turn) {
  std::vector<Normal> normals;
  normals.reserve(16);
  normals.push_back(normal_at(curve, 0));
  std::vector<double> stops;
  if (curve.is_arc()) {
    const int count = static_cast<int>(std::ceil(curve.sweep));
    for (int i = 1; i < count; ++i) {
      stops.push_back(static_cast<double>(i) / count);
    }
  } else {
    stops = turning_points(curve.points);
  }
  stops.push_back(1);
  NormalSpacer spacer{curve, reach, flatness, coarse_turn, normals};
  for (const double t : stops) {
    if (t == 1 || (t > normals.back().t + 1e-9 &&
                   (curve.is_arc() || length(curve.velocity(t)) > 2e-7 * curve.points.size()))) {
      spacer.go_to(normal_at(curve, t));
    }
  }
  return normals;
}

std::optional<double> crossing_distance(const Normal& a, const Normal& b, double reach) {
  const double turn = cross(a.right, b.right);
  const double distance = cross(b.at - a.at, a.right + b.right) / (2 * turn);
  return turn < 0 && distance < reach ? std::optional(std::max(distance, 0.0)) : std::nullopt;
}

} // namespace svgnorm::geometry
