#include "toolpath/arc_fit.hpp"
#include "geometry/chords.hpp"
#include <algorithm>

namespace svgnorm {
namespace {

// The cosine of 40 degrees: an octagon keeps its corners, however small it is.
constexpr double least_smooth = 0.766;

// Of the tolerance: how far radii or centres may differ, and still be one circle's.
constexpr double same_circle_share = 0.01;

bool is_exact_arc(const Curve& curve, double tolerance) {
  return curve.is_circular(same_circle_share * tolerance);
}

void append_exact_arc(Curve arc, double tolerance, std::vector<Curve>& curves) {
  Curve* const last =
      curves.empty() || curves.back().kind != Curve::Kind::arc ? nullptr : &curves.back();
  if (last != nullptr &&
      length(center_of(*last) - center_of(arc)) < same_circle_share * tolerance &&
      signed_sweep(*last) * signed_sweep(arc) > 0 && last->sweep + arc.sweep < 2 * pi + 1e-6) {
    last->sweep += arc.sweep;
    last->points.p3 = arc.end();
    last->error = std::max(last->error, arc.error + 2 * length(center_of(*last) - center_of(arc)));
    return;
  }
  const Point inward = arc.points.p2;
  arc.points.p1 = Point{inward.y, -inward.x} * (signed_sweep(arc) < 0 ? -1 : 1);
  curves.push_back(arc);
}

// A curl at a corner between two lines, little larger than the tolerance, needs no curves of its
// own: the corner moves toward its tip, just far enough. Returns the largest error.
double drop_curls(std::vector<Curve>& curves, double tolerance) {
  constexpr int samples = 16;
  constexpr double between_samples = 1.02; // the curl may reach a little farther there
  constexpr double aimed_share = 0.85;     // of the tolerance, since the tip is only estimated
  constexpr double corner_share = 0.8;     // of it, which leaves the two lines some for their fit
  std::vector<Curve> kept;
  double worst = 0;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    const Curve& curl = curves[i];
    kept.push_back(curl);
    if (curl.start() != curl.end() || kept.size() < 2 || i + 1 == curves.size()) {
      continue;
    }
    Curve& before = kept[kept.size() - 2];
    Curve& after = curves[i + 1];
    const auto reach_from = [&](Point point) {
      double reach = 0;
      for (int sample = 0; sample < samples; ++sample) {
        reach = std::max(reach, length(curl.at(static_cast<double>(sample) / samples) - point));
      }
      return between_samples * reach + curl.error;
    };
    const double excess = std::max(0.0, 1 - aimed_share * tolerance / reach_from(curl.start()));
    const Point corner = lerp(curl.start(), curl.at(0.5), excess);
    const double error = length(corner - curl.start()) + std::max(before.error, after.error);
    if (before.kind == Curve::Kind::line && after.kind == Curve::Kind::line &&
        dot(before.direction(1), after.direction(0)) < least_smooth / 2 &&
        std::min(length(before.end() - before.start()), length(after.end() - after.start())) >
            4 * tolerance &&
        reach_from(corner) <= tolerance && error <= corner_share * tolerance) {
      worst = std::max(worst, reach_from(corner));
      const double shift = length(corner - curl.start());
      before = {Curve::Kind::line, Curve::line(before.start(), corner).points, 0,
                before.error + shift};
      after = {Curve::Kind::line, Curve::line(corner, after.end()).points, 0, after.error + shift};
      kept.pop_back();
    }
  }
  curves = std::move(kept);
  return worst;
}

// A loop starts where it breaks, or else with its longest line, so that no arc is cut in two.
template <typename IsBreak>
std::ptrdiff_t best_start(const std::vector<Curve>& curves, const IsBreak& is_break) {
  std::size_t best = 0;
  double longest = 0;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    if (is_break(curves[(i + curves.size() - 1) % curves.size()], curves[i])) {
      return static_cast<std::ptrdiff_t>(i);
    }
    if (const double size = length(curves[i].end() - curves[i].start());
        curves[i].kind == Curve::Kind::line && size > 1.5 * longest) {
      longest = size;
      best = i;
    }
  }
  return static_cast<std::ptrdiff_t>(best);
}

// Fits curves that meet smoothly, each time with the longest line or arc that keeps the bound.
class RunFitter {
public:
  RunFitter(std::span<const Curve> curves, double tolerance) : flatness_(tolerance / 40) {
    samples_.push_back({curves[0].start(), 0, true, true});
    for (const Curve& curve : curves) {
      spent_ = std::max(spent_, curve.error + (curve.kind == Curve::Kind::line ? 0 : flatness_));
      for_each_chord(curve, flatness_, 4, [&](double t) {
        const Point at = curve.at(t);
        samples_.push_back({at, samples_.back().distance + length(at - samples_.back().at), t == 1,
                            curve.kind == Curve::Kind::line});
      });
    }
    allowed_ = std::max(tolerance - spent_, tolerance / 20);
  }

  void append_to(std::vector<Curve>& curves) const {
    if (const std::optional<Curve> circle = whole_circle()) {
      curves.push_back(*circle);
      return;
    }
    for (std::size_t first = 0; first + 1 < samples_.size();) {
      const std::size_t last = farthest_from(first);
      curves.push_back(
          fit(first, last).value_or(Curve::line(samples_[first].at, samples_[last].at)));
      first = last;
    }
  }

private:
  struct Sample {
    Point at;
    double distance; ///< along the run
    bool is_vertex;  ///< of the source
    bool ends_a_line;
  };

  /// How far the chords lie outside a circle, and inside it.
  struct Misfit {
    double outside = 0;
    double inside = 0;

    double worst() const { return std::max(outside, inside); }
  };

  // The chords must also go round one way, by about `sweep`.
  Misfit misfit_of(std::size_t first, std::size_t last, Point center, double radius,
                   double sweep) const {
    Misfit misfit;
    for (std::size_t i = first + 1; i <= last; ++i) {
      const Point from = samples_[i - 1].at;
      const Point to = samples_[i].at;
      misfit.outside = std::max(misfit.outside, length(to - center) - radius);
      misfit.inside = std::max(misfit.inside, radius - distance_to_segment(center, from, to));
      if (cross(from - center, to - center) * sweep < 0) {
        return {HUGE_VAL, HUGE_VAL};
      }
    }
    const double run = samples_[last].distance - samples_[first].distance;
    return std::abs(run - radius * std::abs(sweep)) < radius + 0.1 * run
               ? misfit
               : Misfit{HUGE_VAL, HUGE_VAL};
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
    circle.error =
        misfit_of(0, last, center_of(circle), length(inward), signed_sweep(circle)).worst();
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

  // It starts through the middle sample, and then evens out its errors on the two sides.
  std::optional<Curve> fit_arc(std::size_t first, std::size_t last) const {
    constexpr double widest = 1.9 * pi;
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
      const Misfit misfit = misfit_of(first, last, center_of(arc), radius_of(arc), sweep);
      if (arc.sweep > widest || misfit.worst() > 3 * allowed_) {
        break;
      }
      if (misfit.worst() <= allowed_) {
        arc.error = misfit.worst();
        return arc;
      }
      height += 0.6 * (misfit.outside - misfit.inside);
    }
    return std::nullopt;
  }

  // A straight edge is not bent to take in a little of its neighbours.
  bool is_mostly_one_line(std::size_t first, std::size_t last) const {
    constexpr double mostly = 0.6;
    const double most = mostly * (samples_[last].distance - samples_[first].distance);
    for (std::size_t i = first + 1; i <= last; ++i) {
      if (samples_[i].ends_a_line && samples_[i].distance - samples_[i - 1].distance > most) {
        return true;
      }
    }
    return false;
  }

  // Lines stay lines where they can, and so do curves that are next to straight.
  std::optional<Curve> fit(std::size_t first, std::size_t last) const {
    std::optional<Curve> curve = fit_line(first, last);
    const bool is_straight =
        curve &&
        (curve->error < flatness_ || samples_[first + 1].ends_a_line || samples_[last].ends_a_line);
    if (!is_straight && last > first + 1 && !is_mostly_one_line(first, last)) {
      const std::optional<Curve> arc = fit_arc(first, last);
      curve = arc ? arc : curve;
    }
    if (curve) {
      curve->error += spent_;
    }
    return curve;
  }

  // It ends at a vertex of the source where one is near, since that is where a bend changes.
  std::size_t farthest_from(std::size_t first) const {
    const std::size_t end = samples_.size() - 1;
    std::size_t fits = first + 1;
    std::size_t fails = end + 1;
    for (std::size_t step = 1, misses = 0; first + step < end && misses < 2;) {
      step *= 2;
      const std::size_t tried = std::min(first + step, end);
      const bool does_fit = fit(first, tried).has_value();
      misses += does_fit ? 0 : 1;
      fits = does_fit ? tried : fits;
      fails = does_fit ? end + 1 : std::min(fails, tried);
    }
    while (fails - fits > 1) {
      const std::size_t tried = (fits + fails) / 2;
      (fit(first, tried) ? fits : fails) = tried;
    }
    constexpr double near_share = 0.65; // of the longest fit
    const double least = samples_[first].distance +
                         near_share * (samples_[fits].distance - samples_[first].distance);
    for (std::size_t vertex = fits; vertex > first && samples_[vertex].distance >= least;
         --vertex) {
      if (samples_[vertex].is_vertex) {
        return fit(first, vertex) ? vertex : fits;
      }
    }
    return fits;
  }

  double flatness_;
  double spent_ = 0;
  double allowed_ = 0;
  std::vector<Sample> samples_;
};

} // namespace

Curve arc_between(Point start, Point end, double sweep) {
  const Point half = (end - start) / 2;
  const auto [sine, cosine] = maths::sin_cos(sweep / 2);
  const Point inward = half + Point{-half.y, half.x} * (cosine / sine);
  const Point tangent = Point{inward.y, -inward.x} * (sweep < 0 ? -1 : 1);
  return {Curve::Kind::arc, {start, tangent, inward, end}, std::abs(sweep)};
}

Contour fit_arcs(const Contour& contour, double tolerance) {
  std::vector<Curve> curves;
  std::copy_if(contour.curves.begin(), contour.curves.end(), std::back_inserter(curves),
               [](const Curve& curve) { return !curve.is_point(); });
  if (curves.empty()) {
    return contour;
  }
  const double curl_error = drop_curls(curves, tolerance);
  const auto is_break = [&](const Curve& before, const Curve& after) {
    return is_exact_arc(before, tolerance) || is_exact_arc(after, tolerance) ||
           dot(before.direction(1), after.direction(0)) < least_smooth;
  };
  const bool is_closed = is_loop(contour);
  if (is_closed && (contour.is_closed || !is_break(curves.back(), curves[0]))) {
    std::rotate(curves.begin(), curves.begin() + best_start(curves, is_break), curves.end());
  }
  Contour fitted{curves[0].start(), {}, contour.is_closed, contour.dot_direction};
  for (std::size_t first = 0, end = 1; first < curves.size(); first = end++) {
    if (is_exact_arc(curves[first], tolerance)) {
      append_exact_arc(curves[first], tolerance, fitted.curves);
      continue;
    }
    while (end < curves.size() && !is_break(curves[end - 1], curves[end])) {
      ++end;
    }
    RunFitter({curves.data() + first, end - first}, tolerance).append_to(fitted.curves);
  }
  fitted.curves[0].error = std::max(fitted.curves[0].error, curl_error);
  return fitted;
}

} // namespace svgnorm
