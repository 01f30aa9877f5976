#include "outline/dashes.hpp"

#include "outline/limits.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace svgnorm {
namespace {

// Turns distances along a curve into parameters. It is far finer than any tolerance, since in a
// tight turn a small step swings the end of a dash a long way.
class Ruler {
public:
  explicit Ruler(const Curve& curve) : curve_(curve), marks_{{0, 0}} {
    if (curve.kind == Curve::Kind::line || curve.is_circular(1e-12 * length(curve.points.p1))) {
      marks_.push_back({1, length(curve.kind == Curve::Kind::line ? curve.end() - curve.start()
                                                                  : curve.velocity(0))});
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

class Dasher {
public:
  Dasher(const StrokeStyle& pen, Path& dashes) : pattern_(pen.dashes), dashes_(dashes) {
    if (pattern_.size() % 2 != 0) {
      pattern_.insert(pattern_.end(), pen.dashes.begin(), pen.dashes.end());
    }
    period_ = std::accumulate(pattern_.begin(), pattern_.end(), 0.0);
    double phase = std::fmod(pen.dash_offset, period_);
    phase += phase < 0 ? period_ : 0;
    while (first_index_ + 1 < pattern_.size() &&
           (phase > pattern_[first_index_] || (phase == pattern_[first_index_] && phase > 0))) {
      phase -= pattern_[first_index_++];
    }
    first_left_ = std::max(0.0, pattern_[first_index_] - phase);
  }

  double count_along(double distance) const {
    return distance / period_ * static_cast<double>(pattern_.size()) / 2;
  }

  void add(const Contour& contour) {
    index_ = first_index_;
    left_ = first_left_;
    is_open_ = false;
    const std::size_t first = dashes_.size();
    if (contour.is_dot() && is_on()) {
      dashes_.push_back(contour);
    }
    for (const Curve& curve : contour.curves) {
      add(curve);
    }
    // A dash that runs over the start of a closed contour has a join there, and no caps.
    const bool ends_at_an_empty_gap =
        left_ <= 1e-12 * period_ && pattern_[(index_ + 1) % pattern_.size()] == 0;
    if (!contour.is_closed || !is_open_ || ends_at_an_empty_gap || first_index_ % 2 != 0 ||
        dashes_[first].is_dot()) {
      return;
    }
    std::vector<Curve>& last = dashes_.back().curves;
    if (dashes_.size() == first + 1) {
      dashes_.back().is_closed = true;
    } else {
      last.insert(last.end(), dashes_[first].curves.begin(), dashes_[first].curves.end());
      dashes_.erase(dashes_.begin() + static_cast<std::ptrdiff_t>(first));
    }
  }

private:
  bool is_on() const { return index_ % 2 == 0; }

  void add(const Curve& curve) {
    const Ruler ruler(curve);
    const double noise = 1e-12 * ruler.total();
    for (double at = 0; at < ruler.total() - noise;) {
      if (left_ <= noise && pattern_[index_] > noise) {
        advance();
        continue;
      }
      const double taken = std::min(left_, ruler.total() - at);
      if (is_on()) {
        draw(curve, ruler.parameter_at(at), ruler.parameter_at(at + taken));
      }
      at += taken;
      left_ -= taken;
      if (pattern_[index_] <= noise) {
        advance();
      }
    }
  }

  void advance() {
    index_ = (index_ + 1) % pattern_.size();
    left_ = pattern_[index_];
    is_open_ = false;
  }

  void draw(const Curve& curve, double from, double to) {
    const Point start = curve.at(from);
    if (!std::exchange(is_open_, true)) {
      dashes_.push_back({start, {}, false, curve.direction(from)});
    }
    dashes_.back().curves.push_back(from < to ? curve.between(from, to)
                                              : Curve::line(start, start));
  }

  std::vector<double> pattern_;
  Path& dashes_;
  double period_ = 0;
  std::size_t first_index_ = 0;
  double first_left_ = 0;
  std::size_t index_ = 0;
  double left_ = 0; ///< of the dash or gap at hand
  bool is_open_ = false;
};

} // namespace

double length_of(const Path& path) {
  double sum = 0;
  for (const Contour& contour : path) {
    for (const Curve& curve : contour.curves) {
      sum += Ruler(curve).total();
    }
  }
  return sum;
}

Path dashed(const Path& path, const StrokeStyle& pen, double& spent) {
  Path dashes;
  Dasher dasher(pen, dashes);
  spent += dasher.count_along(length_of(path));
  if (!(spent <= max_dashes)) {
    throw OutlineLimit(max_dashes, "dashes");
  }
  for (const Contour& contour : path) {
    dasher.add(contour);
  }
  return dashes;
}

} // namespace svgnorm
