#include "geometry/cubic_split.hpp"

#include <algorithm>
#include <optional>

namespace svgnorm {
namespace {

// Both ways: a curve that stays in this box around its chord also passes each point of the chord.
double chord_error(const Cubic& piece) {
  const double span = length(piece.p3 - piece.p0);
  const Point along = span > 0 ? (piece.p3 - piece.p0) / span : Point{1, 0};
  const Point first = piece.p1 - piece.p0;
  const Point second = piece.p2 - piece.p0;
  const Interval aside = range_of_cubic(0, cross(along, first), cross(along, second), 0);
  const Interval ahead = range_of_cubic(0, dot(along, first), dot(along, second), span);
  return length({std::max(-aside.low, aside.high), std::max(-ahead.low, ahead.high - span)});
}

// Where the end tangents cross, if that is ahead of the start and behind the end.
std::optional<Point> tangent_crossing(const Cubic& piece) {
  const double size = piece.size();
  if (size == 0) {
    return piece.p0;
  }
  const auto first_direction = [&](Point a, Point b, Point c) {
    const Point chosen = length(a) > 1e-12 * size ? a : length(b) > 1e-12 * size ? b : c;
    return chosen / length(chosen);
  };
  const Point chord = piece.p3 - piece.p0;
  const Point out = first_direction(piece.p1 - piece.p0, piece.p2 - piece.p0, chord);
  const Point in = first_direction(piece.p3 - piece.p2, piece.p3 - piece.p1, chord);
  const double turn = cross(out, in);
  if (std::abs(turn) < 1e-9) {
    const bool straight = std::abs(cross(out, chord)) <= 1e-9 * size && dot(out, in) > 0;
    return straight ? std::optional(lerp(piece.p0, piece.p3, 0.5)) : std::nullopt;
  }
  const double ahead = cross(chord, in) / turn;
  const double behind = cross(out, chord) / turn;
  return ahead > 0 && behind > 0 ? std::optional(piece.p0 + out * ahead) : std::nullopt;
}

using Sextic = std::array<Point, 7>;

// A Bézier curve stays in its control points' hull, which halving tightens.
double largest_length(Sextic points, int halvings) {
  if (halvings == 0) {
    double largest = 0;
    for (const Point point : points) {
      largest = std::max(largest, length(point));
    }
    return largest;
  }
  Sextic left;
  for (std::size_t level = 0; level < points.size(); ++level) {
    left[level] = points[0];
    for (std::size_t i = 0; i + level + 1 < points.size(); ++i) {
      points[i] = lerp(points[i], points[i + 1], 0.5);
    }
  }
  return std::max(largest_length(left, halvings - 1), largest_length(points, halvings - 1));
}

// Walking both curves together bounds their distance, at whatever pace. The quadratic is walked
// at the cubic pace w(t) that matches the speeds at both ends, so the gap has degree six.
double quad_error(const Cubic& piece, Point control) {
  const auto pace = [](Point handle, Point leg) {
    return length(leg) > 0 ? std::min(1.0, length(handle) / (2 * length(leg))) : 0;
  };
  const std::array w{0.0, pace(piece.p1 - piece.p0, control - piece.p0),
                     1 - pace(piece.p3 - piece.p2, piece.p3 - control), 1.0};
  const std::array cubic{Point{}, piece.p1 - piece.p0, piece.p2 - piece.p0, piece.p3 - piece.p0};
  constexpr std::array choose3{1.0, 3.0, 3.0, 1.0};
  constexpr std::array choose6{1.0, 6.0, 15.0, 20.0, 15.0, 6.0, 1.0};
  Sextic gap;
  for (std::size_t i = 0; i < 4; ++i) {
    for (std::size_t j = 0; j < 4; ++j) {
      const Point quad = (control - piece.p0) * (2 * w[i] * (1 - w[j])) + cubic[3] * (w[i] * w[j]);
      gap[i + j] = gap[i + j] + (quad - cubic[i]) * (choose3[i] * choose3[j] / choose6[i + j]);
    }
  }
  return largest_length(gap, 2);
}

double piece_error(const Cubic& piece, CurveKind kind) {
  if (kind == CurveKind::line) {
    return chord_error(piece);
  }
  const std::optional<Point> control = tangent_crossing(piece);
  return control ? quad_error(piece, *control) : INFINITY;
}

// Two quadratics can follow any cubic with its tangents, through inflections and cusps too.
void append_quad_pair(const Cubic& piece, std::vector<Point>& points) {
  const Point first = lerp(piece.p0, piece.p1, 0.75);
  const Point second = lerp(piece.p3, piece.p2, 0.75);
  points.insert(points.end(), {first, lerp(first, second, 0.5), second, piece.p3});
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
  return kind == CurveKind::line ? std::sqrt(tolerance / error) : std::cbrt(tolerance / error);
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

} // namespace

double append_longest_pieces(const Cubic& curve, CurveKind kind, double tolerance,
                             std::vector<Point>& points) {
  const auto fits = [&](double from, double to) {
    return piece_error(curve.between(from, to), kind) <= tolerance;
  };
  const double safe = safe_span(curve, kind, tolerance);
  double error = 0;
  double guess = 1;
  double from = 0;
  while (from < 1) {
    double to = farthest_end(from, guess, fits);
    const bool pair_is_better = to < 1 && (from + safe >= 1 || to - from < safe / 2);
    if (kind == CurveKind::quad && pair_is_better) {
      to = from + safe >= 1 ? 1 : std::min(from + safe, (from + 1) / 2);
      append_quad_pair(curve.between(from, to), points);
      error = std::max(error, uniform_error(curve, kind) * std::pow(to - from, 3));
    } else {
      if (kind == CurveKind::line) {
        to = std::max(to, std::min(1.0, from + safe));
      }
      // Share out the last two pieces: rounding would bend the direction of a sliver.
      const double middle = (from + 1) / 2;
      if (to < 1 && to > middle && fits(from, middle) && fits(middle, 1)) {
        to = middle;
      }
      const Cubic piece = curve.between(from, to);
      if (kind == CurveKind::quad) {
        points.push_back(tangent_crossing(piece).value_or(piece.p0));
      }
      points.push_back(piece.p3);
      error = std::max(error, std::min(tolerance, piece_error(piece, kind)));
    }
    guess = to - from;
    from = to;
  }
  return error;
}

double estimate_piece_count(const Cubic& curve, CurveKind kind, double tolerance) {
  const double at_most = uniform_piece_count(curve, kind, tolerance);
  if (kind != CurveKind::line || at_most < 1000) {
    return at_most;
  }
  // A short piece's error grows with the square of its length.
  constexpr int samples = 64;
  double count = 0;
  for (int i = 0; i < samples; ++i) {
    const Cubic piece = curve.between(static_cast<double>(i) / samples, (i + 1.0) / samples);
    count += std::sqrt(chord_error(piece) / tolerance);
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
  return uniform_error(curve, kind) * std::pow(share, kind == CurveKind::quad ? 3 : 2);
}

} // namespace svgnorm
