#include "arc/cubic_split.hpp"

#include <algorithm>
#include <optional>

namespace svgnorm::arc {
namespace {

// Two quadratics can follow any cubic with its tangents, through inflections and cusps too.
void append_quad_pair(const Cubic& piece, std::vector<Point>& points) {
  const Point first = lerp(piece.p0, piece.p1, 0.75);
  const Point second = lerp(piece.p3, piece.p2, 0.75);
  points.insert(points.end(), {first, lerp(first, second, 0.5), second, piece.p3});
}

void append_piece(const PieceFit& fit, Point end, CurveKind kind, std::vector<Point>& points) {
  if (kind == CurveKind::quad) {
    points.push_back(fit.control);
  }
  points.push_back(end);
}

// The error of one chord (Wang's bound) or one pair over the whole curve. Over a share h of the
// parameter it is at most h^2 or h^3 times this.
double uniform_error(const Cubic& curve, CurveKind kind) {
  const Point bend0 = curve.p0 - curve.p1 * 2 + curve.p2;
  const Point bend1 = curve.p1 - curve.p2 * 2 + curve.p3;
  return kind == CurveKind::line ? 0.75 * std::max(length(bend0), length(bend1))
                                 : length(bend1 - bend0) / 54;
}

// The share of the parameter that one chord, or one pair, can always cover.
double safe_span(const Cubic& curve, CurveKind kind, double tolerance) {
  const double error = uniform_error(curve, kind);
  if (error <= tolerance) {
    return 1;
  }
  const double ratio = (1 - 1e-12) * tolerance / error; // so that no root is rounded past it
  return kind == CurveKind::line ? std::sqrt(ratio) : maths::cbrt(ratio);
}

// The farthest end, to within 1%, of one piece that starts at `from`. It is `from` if none fits.
template <typename Fits>
double farthest_end(double from, double guess, const Fits& fits) {
  double good = from;
  double bad = std::min(1.0, from + guess);
  while (fits(from, bad)) {
    if (bad == 1) {
      return 1;
    }
    good = bad;
    bad = std::min(1.0, from + 1.5 * (bad - from));
  }
  for (int round = 0; round < 12 && bad - good > 0.01 * (good - from); ++round) {
    const double middle = (good + bad) / 2;
    (fits(from, middle) ? good : bad) = middle;
  }
  return good;
}

// Appends the longest piece, or pair of quadratics, from `from` on, and moves `from` to its end.
// `guess` is a share of the parameter. Returns the error.
double append_searched_piece(const Cubic& curve, CurveKind kind, double tolerance, double guess,
                             double& from, std::vector<Point>& points) {
  const auto fits = [&](double start, double end) {
    return fit_piece(curve.between(start, end), kind).error <= tolerance;
  };
  const double safe = safe_span(curve, kind, tolerance);
  const double start = from;
  double to = farthest_end(start, guess, fits);
  const bool pair_is_better = to < 1 && (start + safe >= 1 || to - start < safe / 2);
  if (kind == CurveKind::quad && pair_is_better) {
    from = start + safe >= 1 ? 1 : std::min(start + safe, (start + 1) / 2);
    append_quad_pair(curve.between(start, from), points);
    return uniform_error(curve, kind) * (from - start) * (from - start) * (from - start);
  }
  if (kind == CurveKind::line) {
    to = std::max(to, std::min(1.0, start + safe));
  }
  // Share out the last two pieces: rounding would bend the direction of a sliver.
  const double middle = (start + 1) / 2;
  from = to < 1 && to > middle && fits(start, middle) && fits(middle, 1) ? middle : to;
  const Cubic piece = curve.between(start, from);
  const PieceFit fit = fit_piece(piece, kind);
  append_piece(fit, piece.p3, kind, points);
  return std::min(tolerance, fit.error);
}

// How many times longer a piece is than one that just keeps the tolerance, going by its error.
double excess_length(double error, double tolerance, CurveKind kind) {
  const double root = std::sqrt(error / tolerance);
  return kind == CurveKind::line ? root : std::sqrt(root);
}

// A forecast of how many pieces a curve needs up to each parameter.
class Forecast {
public:
  /// Evenly spread.
  explicit Forecast(double total) {
    for (std::size_t i = 1; i <= steps; ++i) {
      needed_[i] = total * static_cast<double>(i) / steps;
    }
  }

  /// A short chord's error is its length squared, times the curvature, over 8 (Levien, 2019).
  static Forecast of_chords(const Cubic& curve, double tolerance) {
    const Point first = (curve.p1 - curve.p0) / tolerance;
    const Point middle = (curve.p2 - curve.p1) / tolerance;
    const Point last = (curve.p3 - curve.p2) / tolerance;
    std::array<double, steps> density;
    for (int i = 0; i < int{steps}; ++i) {
      const double t = (i + 0.5) / steps;
      const Point early = lerp(first, middle, t);
      const Point late = lerp(middle, last, t);
      const Point velocity = lerp(early, late, t);
      density[static_cast<std::size_t>(i)] = std::sqrt(0.75 * std::abs(cross(early, late)) /
                                                       std::sqrt(dot(velocity, velocity) + 1e-30));
    }
    Forecast forecast(0);
    for (std::size_t i = 0; i < steps; ++i) {
      forecast.needed_[i + 1] = forecast.needed_[i] + density[i] / steps;
    }
    return forecast;
  }

  double total() const { return needed_[steps]; }

  double needed_before(double t) const {
    const std::size_t step = std::min(steps - 1, static_cast<std::size_t>(t * steps));
    return needed_[step] +
           (needed_[step + 1] - needed_[step]) * (t * steps - static_cast<double>(step));
  }

  double parameter_at(double needed) const {
    std::size_t step = 0;
    for (std::size_t i = 1; i < steps; ++i) {
      step += needed_[i] < needed ? 1 : 0;
    }
    const double share = (needed - needed_[step]) / (needed_[step + 1] - needed_[step]);
    return (static_cast<double>(step) + share) / steps;
  }

private:
  static constexpr std::size_t steps = 8;

  std::array<double, steps + 1> needed_{};
};

double whole_pieces(double needed) {
  return needed < 1e9 ? static_cast<double>(static_cast<int>(needed) + 1) : 1;
}

// Cuts the curve where a forecast says, which nearly always works at the first try.
double append_forecast_pieces(const Cubic& curve, const Forecast& forecast, CurveKind kind,
                              double tolerance, std::vector<Point>& points) {
  double error = 0;
  double done = 0;
  double count = std::max(2.0, whole_pieces(forecast.total()));
  Cubic::Spot start = curve.spot_at(0);
  while (start.t < 1) {
    done += (forecast.total() - done) / count;
    double to = count > 1 ? forecast.parameter_at(done) : 1;
    count -= 1;
    for (int tries = 0;; ++tries) {
      const Cubic::Spot end = curve.spot_at(to);
      const PieceFit fit = fit_piece(Cubic::joining(start, end), kind);
      if (fit.error <= tolerance && to > start.t && to <= 1) {
        append_piece(fit, end.point, kind, points);
        error = std::max(error, fit.error);
        start = end;
      } else if (tries < 3 && to > start.t && std::isfinite(fit.error)) {
        const double share = 0.98 / excess_length(fit.error, tolerance, kind);
        to = start.t + (to - start.t) * (to == 1 ? std::min(0.5, share) : share);
        continue;
      } else {
        const double guess = to > start.t ? to - start.t : 1;
        error =
            std::max(error, append_searched_piece(curve, kind, tolerance, guess, start.t, points));
        start = curve.spot_at(start.t);
      }
      if (start.t != to || tries > 0) {
        done = forecast.needed_before(start.t);
        count = std::max(1.0, whole_pieces(forecast.total() - done));
      }
      break;
    }
  }
  return error;
}

} // namespace

double append_longest_pieces(const Cubic& curve, CurveKind kind, double tolerance,
                             std::vector<Point>& points) {
  double error = 0;
  double guess = 1;
  double from = 0;
  while (from < 1) {
    const double start = from;
    error = std::max(error, append_searched_piece(curve, kind, tolerance, guess, from, points));
    guess = from - start;
  }
  return error;
}

double append_few_pieces(const Cubic& curve, CurveKind kind, double tolerance,
                         std::vector<Point>& points) {
  const PieceFit whole = fit_piece(curve, kind);
  if (whole.error <= tolerance) {
    append_piece(whole, curve.p3, kind, points);
    return whole.error;
  }
  if (kind == CurveKind::line) {
    return append_forecast_pieces(curve, Forecast::of_chords(curve, tolerance), kind, tolerance,
                                  points);
  }
  if (const double error = uniform_error(curve, kind); error <= tolerance) {
    append_quad_pair(curve, points);
    return error;
  }
  const double needed = excess_length(whole.error, tolerance, kind);
  return needed <= uniform_piece_count(curve, kind, tolerance)
             ? append_forecast_pieces(curve, Forecast(needed), kind, tolerance, points)
             : append_longest_pieces(curve, kind, tolerance, points);
}

double estimate_chord_count(const Cubic& curve, double tolerance) {
  const double at_most = uniform_piece_count(curve, CurveKind::line, tolerance);
  if (at_most < 1000) {
    return at_most;
  }
  // A short piece's error grows with the square of its length.
  constexpr int samples = 64;
  double count = 0;
  for (int i = 0; i < samples; ++i) {
    const Cubic piece = curve.between(static_cast<double>(i) / samples, (i + 1.0) / samples);
    count += std::sqrt(fit_piece(piece, CurveKind::line).error / tolerance);
  }
  return count;
}

double uniform_piece_count(const Cubic& curve, CurveKind kind, double tolerance) {
  return std::ceil(1 / safe_span(curve, kind, tolerance)) * (kind == CurveKind::quad ? 2 : 1);
}

double append_uniform_pieces(const Cubic& curve, CurveKind kind, std::size_t count,
                             std::vector<Point>& points) {
  const std::size_t spans = kind == CurveKind::quad ? (count + 1) / 2 : count;
  const double share = 1 / static_cast<double>(spans);
  for (std::size_t i = 0; i < spans; ++i) {
    const double from = static_cast<double>(i) * share;
    const Cubic piece = curve.between(from, from + share);
    if (kind == CurveKind::quad) {
      append_quad_pair(piece, points);
    } else {
      points.push_back(piece.p3);
    }
  }
  return uniform_error(curve, kind) * share * share * (kind == CurveKind::quad ? share : 1);
}

} // namespace svgnorm::arc
