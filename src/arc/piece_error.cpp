#include "arc/cubic_split.hpp"

#include <algorithm>
#include <optional>

namespace svgnorm::arc {
namespace {

// Both ways: a curve that stays in this box around its chord also passes each point of the chord.
double chord_error(Point first, Point second, Point end) {
  const double span = length(end);
  const Point along = span > 0 ? end / span : Point{1, 0};
  const Point a{dot(along, first), cross(along, first)};
  const Point b{dot(along, second), cross(along, second)};
  // With u = 2t - 1 the curve is 3/8 (1 - u^2)(sum + u difference) aside. Where the two are not far
  // apart, leaving out u^3 costs under 2%.
  const double sum = std::abs(a.y + b.y);
  const double difference = b.y - a.y;
  if (2 * std::abs(difference) < sum && std::min(a.x, b.x) >= 0 && std::max(a.x, b.x) <= span) {
    return 0.375 * (sum + difference * (difference / (4 * sum)));
  }
  const Interval aside = range_of_cubic(0, a.y, b.y, 0);
  const Interval ahead = range_of_cubic(0, a.x, b.x, span);
  return length({std::max(-aside.low, aside.high), std::max(-ahead.low, ahead.high - span)});
}

// The quadratic's control point, and the share of the way to it that each handle goes.
struct Crossing {
  Point control;
  double first_share = 0;
  double second_share = 0;
};

// Where the end tangents cross, if that is ahead of the start and behind the end. The curve's
// size is about 1.
std::optional<Crossing> tangent_crossing(Point first, Point second, Point end) {
  const auto is_handle = [](Point handle) { return dot(handle, handle) > 1e-24; };
  const bool has_first = is_handle(first);
  const bool has_second = is_handle(end - second);
  const Point out = has_first ? first : is_handle(second) ? second : end;
  const Point in = has_second ? end - second : is_handle(end - first) ? end - first : end;
  const double turn = cross(out, in);
  if (turn * turn < 1e-18 * dot(out, out) * dot(in, in)) {
    if (std::abs(cross(out, end)) > 1e-9 * length(out) || dot(out, in) <= 0) {
      return std::nullopt;
    }
    const double leg = length(end) / 2;
    return leg > 0 ? Crossing{end / 2, length(first) / leg, length(end - second) / leg}
                   : Crossing{};
  }
  const double ahead = cross(end, in);
  const double behind = cross(out, end);
  if (!(ahead * turn > 0 && behind * turn > 0)) {
    return std::nullopt;
  }
  return Crossing{out * (ahead / turn), has_first ? turn / ahead : 0,
                  has_second ? turn / behind : 0};
}

// A curve of degree 6 stays in its control points' hull, which cutting it up tightens. These are
// the weights of its five inner control points in those of its four quarters. Its ends are zero.
constexpr std::size_t hull_size = 24;
constexpr auto hull_weights = [] {
  std::array<std::array<double, hull_size>, 5> weights{};
  for (std::size_t source = 0; source < weights.size(); ++source) {
    for (std::size_t index = 0; index < hull_size; ++index) {
      // Each is the curve's blossom at the ends of its quarter.
      std::array<double, 7> values{};
      values[source + 1] = 1;
      for (std::size_t level = 0; level < 6; ++level) {
        const std::size_t quarters = index / 6 + (level < index % 6 ? 1 : 0);
        for (std::size_t i = 0; i + level < 6; ++i) {
          values[i] += (values[i + 1] - values[i]) * static_cast<double>(quarters) / 4;
        }
      }
      weights[source][index] = values[0];
    }
  }
  return weights;
}();

// Walking both curves together bounds their distance, at whatever pace. The quadratic is walked
// at the cubic pace w(t) that matches the speeds at both ends, so the gap has degree six.
double quad_error(Point first, Point second, Point end, const Crossing& crossing) {
  const double w1 = std::min(1.0, crossing.first_share / 2);
  const double w2 = 1 - std::min(1.0, crossing.second_share / 2);
  // The inner control values of w and of w^2, at degree six.
  const std::array pace{w1 / 2, (3 * w1 + w2) / 5, (9 * (w1 + w2) + 1) / 20, (w1 + 3 * w2 + 1) / 5,
                        (w2 + 1) / 2};
  const std::array squared{0.0, 0.6 * w1 * w1, 0.9 * w1 * w2, 0.4 * w1 + 0.6 * w2 * w2, w2};
  const std::array cubic{first * 0.5, first * 0.6 + second * 0.2,
                         (first + second) * 0.45 + end * 0.05, (first + end) * 0.2 + second * 0.6,
                         (second + end) * 0.5};
  std::array<Point, 5> gap;
  for (std::size_t i = 0; i < gap.size(); ++i) {
    gap[i] = crossing.control * (2 * (pace[i] - squared[i])) + end * squared[i] - cubic[i];
  }
  std::array<double, hull_size> squares;
  for (std::size_t index = 0; index < hull_size; ++index) {
    double x = 0;
    double y = 0;
    for (std::size_t i = 0; i < gap.size(); ++i) {
      x += hull_weights[i][index] * gap[i].x;
      y += hull_weights[i][index] * gap[i].y;
    }
    squares[index] = x * x + y * y;
  }
  // In pairs, so that no comparison waits for the one before.
  for (std::size_t count = hull_size / 2; count >= 3; count /= 2) {
    for (std::size_t i = 0; i < count; ++i) {
      squares[i] = std::max(squares[i], squares[i + count]);
    }
  }
  return std::sqrt(std::max({squares[0], squares[1], squares[2]}));
}

} // namespace

PieceFit fit_piece(const Cubic& piece, CurveKind kind) {
  Point first = piece.p1 - piece.p0;
  Point second = piece.p2 - piece.p0;
  Point end = piece.p3 - piece.p0;
  if (kind == CurveKind::line) {
    return {{}, chord_error(first, second, end)};
  }
  const double size = std::max({std::abs(first.x), std::abs(first.y), std::abs(second.x),
                                std::abs(second.y), std::abs(end.x), std::abs(end.y)});
  if (size == 0) {
    return {piece.p0, 0};
  }
  first = first / size;
  second = second / size;
  end = end / size;
  const std::optional<Crossing> crossing = tangent_crossing(first, second, end);
  return crossing ? PieceFit{piece.p0 + crossing->control * size,
                             size * quad_error(first, second, end, *crossing)}
                  : PieceFit{};
}

} // namespace svgnorm::arc
