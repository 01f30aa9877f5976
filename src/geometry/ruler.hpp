#pragma once

#include "geometry/curve.hpp"
#include <algorithm>

namespace svgnorm::geometry {

/// Turns distances along a curve into parameters. It is far finer than any tolerance, since in a
/// tight turn a small step swings the end of a dash a long way.
class Ruler {
public:
  explicit Ruler(const Curve& curve) : curve_(curve), marks_{{0, 0}} {
    if (curve.is_line() || curve.is_circular(1e-12 * length(curve.points.p1))) {
      marks_.push_back({1, length(curve.is_line() ? curve.chord() : curve.velocity(0))});
      return;
    }
    constexpr int first_intervals = 8;
    const double allowed_error = 1e-11 * length_between(0, 1);
    for (int i = 1; i <= first_intervals; ++i) {
      mark_up_to(static_cast<double>(i) / first_intervals, allowed_error, 0);
    }
  }

  double total() const { return marks_.back().distance; }

  double parameter_at(double distance) const {
    if (distance <= 0 || distance >= total() || marks_.size() == 2) {
      return distance <= 0 ? 0 : std::min(1.0, distance / total());
    }
    const auto next = std::partition_point(
        marks_.begin(), marks_.end(), [&](const Mark& mark) { return mark.distance <= distance; });
    const Mark& from = next[-1];
    double t =
        from.t + (next->t - from.t) * (distance - from.distance) / (next->distance - from.distance);
    for (int round = 0; round < 6; ++round) {
      const double speed = length(curve_.velocity(t));
      const double step =
          speed > 0 ? (from.distance + length_between(from.t, t) - distance) / speed : 0;
      t = std::clamp(t - step, from.t, next->t);
    }
    return t;
  }

private:
  struct Mark {
    double t;
    double distance;
  };

  void mark_up_to(double t, double allowed_error, int depth) {
    constexpr int deepest = 16;
    const Mark from = marks_.back();
    const double middle = (from.t + t) / 2;
    const double halves = length_between(from.t, middle) + length_between(middle, t);
    if (depth < deepest && std::abs(halves - length_between(from.t, t)) > allowed_error) {
      mark_up_to(middle, allowed_error, depth + 1);
      mark_up_to(t, allowed_error, depth + 1);
    } else {
      marks_.push_back({t, from.distance + halves});
    }
  }

  // Gauss and Legendre's rule of three points.
  double length_between(double from, double to) const {
    const double middle = (from + to) / 2;
    const double reach = (to - from) / 2 * std::sqrt(0.6);
    return (to - from) / 18 *
           (5 * length(curve_.velocity(middle - reach)) + 8 * length(curve_.velocity(middle)) +
            5 * length(curve_.velocity(middle + reach)));
  }

  const Curve& curve_;
  std::vector<Mark> marks_;
};

inline double length_of(const Contour& contour) {
  return total_of(contour.curves, [](const Curve& curve) {
    return curve.is_line() ? length(curve.chord()) : Ruler(curve).total();
  });
}

inline double length_of(const Path& path) {
  return total_of(path, [](const Contour& contour) { return length_of(contour); });
}

} // namespace svgnorm::geometry
