#include "geometry/chords.hpp"
#include "geometry/toolpath/arc_fit.hpp"
#include <algorithm>
#include <array>
#include <optional>

namespace svgnorm::geometry {
namespace {

constexpr double widest = 1.9 * pi; // of an arc that is not a whole circle

/// How far some chords lie outside an arc, and inside it.
struct Misfit {
  double outside = 0;
  double inside = 0;

  double worst() const { return std::max(outside, inside); }
};

// Of the chords between points in a row, and a line or a circular arc. It is infinite unless they
// go round one way, by about the arc's sweep.
Misfit misfit_of(std::span<const Point> points, const Curve& curve) {
  Misfit misfit;
  if (curve.is_line()) {
    for (const Point point : points) {
      misfit.outside =
          std::max(misfit.outside, distance_to_segment(point, curve.start(), curve.end()));
    }
    return misfit;
  }
  const Point center = center_of(curve);
  const double radius = radius_of(curve);
  const double sweep = signed_sweep(curve);
  double run = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Point from = points[i - 1];
    const Point to = points[i];
    misfit.outside = std::max(misfit.outside, length(to - center) - radius);
    misfit.inside = std::max(misfit.inside, radius - distance_to_segment(center, from, to));
    run += length(to - from);
    if (cross(from - center, to - center) * sweep < 0) {
      return {HUGE_VAL, HUGE_VAL};
    }
  }
  return std::abs(run - radius * curve.sweep) < radius + 0.1 * run ? misfit
                                                                   : Misfit{HUGE_VAL, HUGE_VAL};
}

// Fits curves that meet smoothly, each time with the longest line or arc that keeps the bound.
class RunFitter {
public:
  RunFitter(std::span<const Curve> curves, double tolerance)
      : flatness_(tolerance / 40), long_line_(5 * shortest_side * tolerance) {
    samples_.push_back({curves[0].start(), curves[0].direction(0), 0, true, true});
    for (const Curve& curve : curves) {
      spent_ = std::max(spent_, curve.error + (curve.is_line() ? 0 : flatness_));
      for_each_chord(curve, flatness_, 4, [&](double t) {
        const Point at = t == 1 ? curve.end() : curve.at(t);
        samples_.push_back({at, curve.direction(t),
                            samples_.back().distance + length(at - samples_.back().at), t == 1,
                            curve.is_line()});
      });
    }
    points_ = list_of(samples_.size(), [&](std::size_t i) { return samples_[i].at; });
    allowed_ = std::max(tolerance - spent_, tolerance / 20);
  }

  void append_to(std::vector<Curve>& curves, bool is_smooth) const {
    if (const std::optional<Curve> circle = whole_circle()) {
      curves.push_back(*circle);
      return;
    }
    for (std::size_t first = 0; first + 1 < samples_.size();) {
      if (is_smooth) {
        first = append_smooth_piece(first, curves);
        continue;
      }
      const std::size_t last =
          farthest_from(first, [&](std::size_t end) { return fit(first, end).has_value(); });
      curves.push_back(
          fit(first, last).value_or(Curve::line(samples_[first].at, samples_[last].at)));
      first = last;
    }
  }

private:
  struct Sample {
    Point at;
    Point tangent;
    double distance; ///< along the run
    bool is_vertex;  ///< of the source
    bool ends_a_line;
  };

  std::span<const Point> points(std::size_t first, std::size_t last) const {
    return std::span(points_).subspan(first, last - first + 1);
  }

  std::optional<Curve> whole_circle() const {
    const std::size_t last = samples_.size() - 1;
    if (last < 8 || samples_[0].at != samples_[last].at) {
      return std::nullopt;
    }
    Point sum;
    double twice_area = 0;
    for (std::size_t i = 1; i <= last; ++i) {
      const double part =
          cross(samples_[i - 1].at - samples_[0].at, samples_[i].at - samples_[0].at);
      twice_area += part;
      sum = sum + (samples_[i - 1].at + samples_[i].at - samples_[0].at * 2) * part;
    }
    const Point inward = sum / (3 * twice_area);
    Curve circle =
        Curve::circular(samples_[0].at + inward, inward * -1, std::copysign(2 * pi, twice_area));
    circle.points.p0 = circle.points.p3 = samples_[0].at;
    circle.error = misfit_of(points_, circle).worst();
    const bool fits = twice_area != 0 && length(inward) > allowed_ && circle.error <= allowed_;
    circle.error += spent_;
    return fits ? std::optional(circle) : std::nullopt;
  }

  std::optional<Curve> fit_line(std::size_t first, std::size_t last) const {
    Curve line = Curve::line(samples_[first].at, samples_[last].at);
    for (std::size_t i = first + 1; i < last && line.error <= allowed_; ++i) {
      line.error =
          std::max(line.error, distance_to_segment(samples_[i].at, line.start(), line.end()));
    }
    return line.error <= allowed_ ? std::optional(line) : std::nullopt;
  }

  bool lies_on(std::size_t first, std::size_t last, const Curve& arc) const {
    return all_of(points(first, last), [&](Point point) {
      return std::abs(length(point - center_of(arc)) - radius_of(arc)) < allowed_ / 4;
    });
  }

  // It starts through the middle sample, and then evens out its errors on the two sides.
  std::optional<Curve> fit_arc(std::size_t first, std::size_t last, bool has_long_line) const {
    constexpr int most_rounds = 4;
    const Point start = samples_[first].at;
    const Point end = samples_[last].at;
    const double halfway = (samples_[first].distance + samples_[last].distance) / 2;
    const Point middle =
        std::partition_point(&samples_[first + 1], &samples_[last - 1], [&](const Sample& sample) {
          return sample.distance < halfway;
        })->at;
    const double half_chord = length(end - start) / 2;
    const double turn = angle_between(middle - start, end - middle);
    const auto [sine, cosine] = maths::sin_cos(std::abs(turn) / 2);
    double height = half_chord * sine / cosine;
    for (int round = 0; round < most_rounds && height > flatness_ / 100 && half_chord > 0;
         ++round) {
      const double sweep = std::copysign(4 * maths::atan2(height, half_chord), turn);
      Curve arc = arc_between(start, end, sweep);
      const Misfit misfit = misfit_of(points(first, last), arc);
      if (arc.sweep > widest || misfit.worst() > 3 * allowed_) {
        break;
      }
      // Facets stand for the circle through their corners, and for no other.
      const bool are_facets = round == 0 && lies_on(first, last, arc);
      if (misfit.worst() <= allowed_ && (are_facets || !has_long_line)) {
        arc.error = misfit.worst();
        return arc;
      }
      if (are_facets || has_long_line) {
        break;
      }
      height += 0.6 * (misfit.outside - misfit.inside);
    }
    return std::nullopt;
  }

  double longest_line(std::size_t first, std::size_t last) const {
    double longest = 0;
    for (std::size_t i = first + 1; i <= last; ++i) {
      longest = std::max(
          longest, samples_[i].ends_a_line ? samples_[i].distance - samples_[i - 1].distance : 0);
    }
    return longest;
  }

  // Short lines stay lines where they can, and so do curves that are next to straight. A long line
  // is never tilted, and is bent only as one of three or more facets.
  std::optional<Curve> fit(std::size_t first, std::size_t last) const {
    const double longest = longest_line(first, last);
    const bool has_long_line = last > first + 1 && longest > long_line_;
    const double most_share = has_long_line ? 0.45 : 0.6;
    std::optional<Curve> curve = has_long_line ? std::nullopt : fit_line(first, last);
    const bool is_straight =
        curve &&
        (curve->error < flatness_ || samples_[first + 1].ends_a_line || samples_[last].ends_a_line);
    if (!is_straight && last > first + 1 &&
        longest <= most_share * (samples_[last].distance - samples_[first].distance)) {
      const std::optional<Curve> arc = fit_arc(first, last, has_long_line);
      curve = arc ? arc : curve;
    }
    if (curve) {
      curve->error += spent_;
    }
    return curve;
  }

  /// How far each end's tangent turns from the chord.
  std::pair<double, double> end_turns(std::size_t first, std::size_t last) const {
    const Point chord = samples_[last].at - samples_[first].at;
    return {angle_between(samples_[first].tangent, chord),
            angle_between(chord, samples_[last].tangent)};
  }

  std::optional<Curve> fitted_to(std::span<const Point> chords, Point start, Point end,
                                 double sweep) const {
    constexpr double least_sweep = 1e-3;
    if (start == end || std::abs(sweep) > widest) {
      return std::nullopt;
    }
    Curve curve =
        std::abs(sweep) < least_sweep ? Curve::line(start, end) : arc_between(start, end, sweep);
    const double error = misfit_of(chords, curve).worst();
    curve.error = error + spent_;
    return error <= allowed_ ? std::optional(curve) : std::nullopt;
  }

  // Its two arcs have equal chords.
  std::optional<std::array<Curve, 2>> fit_biarc(std::size_t first, std::size_t last) const {
    const auto [before, after] = end_turns(first, last);
    const Point start = samples_[first].at;
    const Point end = samples_[last].at;
    const double lean = (before + after) / 4;
    const auto [sine, cosine] = maths::sin_cos(lean);
    const Point half = (end - start) / 2;
    const auto side_of = [&](Point point) { return dot(point - start - half, half); };
    const std::span<const Point> all = points(first, last);
    const auto past = find_if(all, [&](Point point) { return side_of(point) > 0; });
    if (past == all.end() || std::max(std::abs(before), std::abs(after)) > pi / 2) {
      return std::nullopt;
    }
    const Point joint = start + half + right_of(half) * (sine / cosine);
    std::vector<Point> chords(all.begin(), all.end());
    const auto middle = static_cast<std::size_t>(past - all.begin());
    chords.insert(chords.begin() + (past - all.begin()),
                  lerp(past[-1], *past, side_of(past[-1]) / (side_of(past[-1]) - side_of(*past))));
    const std::optional<Curve> one =
        fitted_to(std::span(chords).first(middle + 1), start, joint, 2 * (before - lean));
    const std::optional<Curve> other =
        one ? fitted_to(std::span(chords).subspan(middle), joint, end, 2 * (after - lean))
            : std::nullopt;
    return one && other ? std::optional(std::array{*one, *other}) : std::nullopt;
  }

  // One arc between two of the source's vertices is preferred to a biarc that gets under twice as
  // far.
  std::size_t append_smooth_piece(std::size_t first, std::vector<Curve>& curves) const {
    constexpr double most_kink = 0.25 * pi / 180;
    std::optional<Curve> arc;
    std::size_t arc_end = first;
    for (std::size_t last = first + 1; last < samples_.size(); ++last) {
      if (!samples_[last].is_vertex) {
        continue;
      }
      const auto [before, after] = end_turns(first, last);
      const std::optional<Curve> longer = std::abs(before - after) > 2 * most_kink
                                              ? std::nullopt
                                              : fitted_to(points(first, last), samples_[first].at,
                                                          samples_[last].at, before + after);
      if (!longer) {
        break;
      }
      arc = longer;
      arc_end = last;
    }
    const std::size_t last =
        farthest_from(first, [&](std::size_t end) { return fit_biarc(first, end).has_value(); });
    const auto reach = [&](std::size_t end) {
      return samples_[end].distance - samples_[first].distance;
    };
    if (arc && 2 * reach(arc_end) >= reach(last)) {
      curves.push_back(*arc);
      return arc_end;
    }
    if (const std::optional<std::array<Curve, 2>> biarc = fit_biarc(first, last)) {
      append_all(curves, *biarc);
    } else { // at a cusp
      curves.push_back(Curve::line(samples_[first].at, samples_[last].at, spent_));
    }
    return last;
  }

  // It ends at a vertex of the source where one is near, since that is where a bend changes.
  std::size_t farthest_from(std::size_t first,
                            const std::function<bool(std::size_t)>& fits_up_to) const {
    const std::size_t end = samples_.size() - 1;
    std::size_t fits = first + 1;
    std::size_t fails = end + 1;
    for (std::size_t step = 1, misses = 0; first + step < end && misses < 2;) {
      step *= 2;
      const std::size_t tried = std::min(first + step, end);
      const bool does_fit = fits_up_to(tried);
      misses += does_fit ? 0 : 1;
      fits = does_fit ? tried : fits;
      fails = does_fit ? end + 1 : std::min(fails, tried);
    }
    while (fails - fits > 1) {
      const std::size_t tried = (fits + fails) / 2;
      (fits_up_to(tried) ? fits : fails) = tried;
    }
    constexpr double near_share = 0.65; // of the longest fit
    const double least = samples_[first].distance +
                         near_share * (samples_[fits].distance - samples_[first].distance);
    for (std::size_t vertex = fits; vertex > first && samples_[vertex].distance >= least;
         --vertex) {
      if (samples_[vertex].is_vertex) {
        return fits_up_to(vertex) ? vertex : fits;
      }
    }
    return fits;
  }

  double flatness_;
  double long_line_;
  double spent_ = 0;
  double allowed_ = 0;
  std::vector<Sample> samples_;
  std::vector<Point> points_; ///< of the samples
};

} // namespace

void append_fitted_run(std::span<const Curve> run, double tolerance, bool is_smooth,
                       std::vector<Curve>& curves) {
  RunFitter(run, tolerance).append_to(curves, is_smooth);
}

} // namespace svgnorm::geometry
