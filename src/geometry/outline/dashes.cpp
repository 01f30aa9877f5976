#include "geometry/outline/stroker.hpp"

#include "geometry/outline/limits.hpp"
#include "geometry/ruler.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace svgnorm::geometry {
namespace {

class Dasher {
public:
  Dasher(const StrokeStyle& pen, Path& dashes) : pattern_(pen.dashes), dashes_(dashes) {
    if (pattern_.size() % 2 != 0) {
      append_all(pattern_, pen.dashes);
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
      append_all(last, dashes_[first].curves);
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

void spend_dashes(double count, double& spent) {
  spent += count;
  if (!(spent <= max_dashes)) {
    throw OutlineLimit(max_dashes, "dashes");
  }
}

Path dashed(const Path& path, const StrokeStyle& pen, double& spent) {
  Path dashes;
  Dasher dasher(pen, dashes);
  spend_dashes(dasher.count_along(length_of(path)), spent);
  for (const Contour& contour : path) {
    dasher.add(contour);
  }
  return dashes;
}

} // namespace svgnorm::geometry
