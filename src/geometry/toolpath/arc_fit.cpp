#include "geometry/toolpath/arc_fit.hpp"
#include <algorithm>

namespace svgnorm::geometry {
namespace {

// The cosine of 40 degrees: an octagon keeps its corners, however small it is.
constexpr double least_smooth = 0.766;
// That of 1 degree: two curves that meet so were meant to be smooth.
constexpr double least_tangent = 0.99985;

// Of the tolerance: how far radii or centres may differ, and still be one circle's.
constexpr double same_circle_share = 0.01;

// And how far a point of a straight line may be off it.
constexpr double straight_share = 0.002;

bool is_exact_arc(const Curve& curve, double tolerance) {
  return curve.is_circular(same_circle_share * tolerance);
}

double cosine_at_join(const Curve& before, const Curve& after) {
  return dot(before.direction(1), after.direction(0));
}

void append_exact_arc(Curve arc, double tolerance, std::vector<Curve>& curves) {
  Curve* const last = curves.empty() ? nullptr : &curves.back();
  if (last != nullptr && last->is_arc() &&
      length(center_of(*last) - center_of(arc)) < same_circle_share * tolerance &&
      signed_sweep(*last) * signed_sweep(arc) > 0 && last->sweep + arc.sweep < 2 * pi + 1e-6) {
    last->sweep += arc.sweep;
    last->points.p3 = arc.end();
    last->error = std::max(last->error, arc.error + 2 * length(center_of(*last) - center_of(arc)));
    return;
  }
  arc.points.p1 = right_of(arc.points.p2) * (signed_sweep(arc) < 0 ? -1 : 1);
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
    if (before.is_line() && after.is_line() && cosine_at_join(before, after) < least_smooth / 2 &&
        std::min(length(before.chord()), length(after.chord())) > 4 * tolerance &&
        reach_from(corner) <= tolerance && error <= corner_share * tolerance) {
      worst = std::max(worst, reach_from(corner));
      const double shift = length(corner - curl.start());
      before = Curve::line(before.start(), corner, before.error + shift);
      after = Curve::line(corner, after.end(), after.error + shift);
      kept.pop_back();
    }
  }
  curves = std::move(kept);
  return worst;
}

// A loop starts where it breaks, or else with its longest line, so that no arc is cut in two.
std::ptrdiff_t best_start(const std::vector<Curve>& curves, const std::vector<bool>& breaks) {
  std::size_t best = 0;
  double longest = 0;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    if (breaks[i]) {
      return static_cast<std::ptrdiff_t>(i);
    }
    if (const double size = length(curves[i].chord());
        curves[i].is_line() && size > 1.5 * longest) {
      longest = size;
      best = i;
    }
  }
  return static_cast<std::ptrdiff_t>(best);
}

// So that a side counts as one, however many points it has.
void merge_straight_lines(std::vector<Curve>& curves, double tolerance) {

  std::vector<Curve> merged;
  double bent = 0; // of the last line, by merging
  for (const Curve& next : curves) {
    Curve* const last = merged.empty() ? nullptr : &merged.back();
    const bool are_lines = last != nullptr && last->is_line() && next.is_line();
    const double aside =
        are_lines ? distance_to_segment(last->end(), last->start(), next.end()) : HUGE_VAL;
    if (bent + aside > straight_share * tolerance) {
      merged.push_back(next);
      bent = 0;
      continue;
    }
    bent += aside;
    *last = Curve::line(last->start(), next.end(), std::max(last->error, next.error) + aside);
  }
  curves = std::move(merged);
}

// For each curve, whether no fit may run on into it from the one before.
std::vector<bool> breaks_of(const std::vector<Curve>& curves, bool is_closed, double tolerance) {
  const std::size_t count = curves.size();
  const auto size_of = [&](std::size_t i) { return length(curves[i].chord()); };
  const auto is_long = [&](std::size_t i) { return size_of(i) > shortest_side * tolerance; };
  std::vector<bool> breaks(count);
  std::vector<bool> is_facet(count);
  for (std::size_t after = is_closed ? 0 : 1; after < count; ++after) {
    const std::size_t before = (after + count - 1) % count;
    const double cosine = cosine_at_join(curves[before], curves[after]);
    const bool are_long_curves =
        !curves[before].is_line() && !curves[after].is_line() && is_long(before) && is_long(after);
    breaks[after] = is_exact_arc(curves[before], tolerance) ||
                    is_exact_arc(curves[after], tolerance) ||
                    cosine < (are_long_curves ? least_tangent : least_smooth);
    if (!breaks[after] && curves[before].is_line() && curves[after].is_line()) {
      is_facet[before] = is_facet[before] || 2 * size_of(after) > size_of(before);
      is_facet[after] = is_facet[after] || 2 * size_of(before) > size_of(after);
    }
  }
  for (std::size_t i = 0; i < count; ++i) {
    if (curves[i].is_line() && is_long(i) && !is_facet[i]) { // a straight side keeps both its ends
      breaks[i] = true;
      breaks[(i + 1) % count] = true;
    }
  }
  return breaks;
}

bool is_one_smooth_curve(std::span<const Curve> run) {
  for (std::size_t i = 0; i < run.size(); ++i) {
    if (run[i].is_line() || (i > 0 && cosine_at_join(run[i - 1], run[i]) < least_tangent)) {
      return false;
    }
  }
  return true;
}

} // namespace

Curve arc_between(Point start, Point end, double sweep) {
  const Point half = (end - start) / 2;
  const auto [sine, cosine] = maths::sin_cos(sweep / 2);
  const Point inward = half + left_of(half) * (cosine / sine);
  const Point tangent = right_of(inward) * (sweep < 0 ? -1 : 1);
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
  merge_straight_lines(curves, tolerance);
  const bool is_closed = is_loop(contour);
  if (const std::vector<bool> breaks = breaks_of(curves, is_closed, tolerance);
      is_closed && (contour.is_closed || !breaks[0])) {
    // A side may have the start in its middle.
    const bool starts_in_a_side = curves.size() > 2 && curves[0].is_line() &&
                                  curves.back().is_line() &&
                                  distance_to_segment(curves[0].start(), curves.back().start(),
                                                      curves[0].end()) < straight_share * tolerance;
    std::rotate(curves.begin(),
                starts_in_a_side ? curves.end() - 1 : curves.begin() + best_start(curves, breaks),
                curves.end());
    merge_straight_lines(curves, tolerance);
  }
  const std::vector<bool> breaks = breaks_of(curves, is_closed, tolerance);
  Contour fitted{curves[0].start(), {}, contour.is_closed, contour.dot_direction};
  for (std::size_t first = 0, end = 1; first < curves.size(); first = end++) {
    if (is_exact_arc(curves[first], tolerance)) {
      append_exact_arc(curves[first], tolerance, fitted.curves);
      continue;
    }
    while (end < curves.size() && !breaks[end]) {
      ++end;
    }
    const std::span<const Curve> run(curves.data() + first, end - first);
    append_fitted_run(run, tolerance, is_one_smooth_curve(run), fitted.curves);
  }
  if (is_closed) { // two curves of a cut outline meet only within its tolerance
    fitted.start = fitted.curves.back().end();
  }
  fitted.curves[0].error = std::max(fitted.curves[0].error, curl_error);
  return fitted;
}

} // namespace svgnorm::geometry
