#include "arc/arc_deviation.hpp"

#include <algorithm>
#include <array>

// In the frame in which the ellipse is the unit circle around (0, 1), a point's excess
// x^2 + y^2 - 2y is a polynomial of degree 6 along a piece. The point's distance from the ellipse
// is that over the length of its gradient, as long as it is far less than any radius of curvature.

namespace svgnorm {
namespace {

// At these Chebyshev points a polynomial of degree 6 reaches cos(6 pi / 96) = 0.981 of its peak
// (Ehlich and Zeller, 1964). The margin covers that, and what the gradient leaves out.
constexpr std::size_t sample_intervals = 48;
constexpr double sampling_margin = 1.03;

constexpr double thinnest_ellipse = 1.0 / 4;
constexpr double largest_share_of_radius = 0.01;

using Samples = std::array<double, sample_intervals>;

// The weights of the control points, at each of those points but the end.
const std::array<Samples, 4>& weights() {
  static const std::array<Samples, 4> table = [] {
    std::array<Samples, 4> made{};
    for (std::size_t i = 0; i < sample_intervals; ++i) {
      const double t = (1 - maths::cos(pi * static_cast<double>(i) / sample_intervals)) / 2;
      const double s = 1 - t;
      made[0][i] = s * s * s;
      made[1][i] = 3 * s * s * t;
      made[2][i] = 3 * s * t * t;
      made[3][i] = t * t * t;
    }
    return made;
  }();
  return table;
}

// `to_unit` takes the arc's coordinates, in larger radii, to the frame, where `piece` is.
double largest_squared_distance(const Cubic& piece, const Affine& to_unit) {
  const std::array<Samples, 4>& w = weights();
  Samples squares;
  for (std::size_t i = 0; i < sample_intervals; ++i) {
    const double x =
        w[0][i] * piece.p0.x + w[1][i] * piece.p1.x + w[2][i] * piece.p2.x + w[3][i] * piece.p3.x;
    const double y =
        w[0][i] * piece.p0.y + w[1][i] * piece.p1.y + w[2][i] * piece.p2.y + w[3][i] * piece.p3.y;
    const double half_excess = (x * x + y * (y - 2)) / 2;
    const Point half_gradient{to_unit.a * x + to_unit.b * (y - 1),
                              to_unit.c * x + to_unit.d * (y - 1)};
    squares[i] = half_excess * half_excess / dot(half_gradient, half_gradient);
  }
  return *std::max_element(squares.begin(), squares.end());
}

// Only then is each point's nearest on the ellipse a point of the arc.
bool runs_forward(const Cubic& piece) {
  const Point centre{0, 1};
  return cross(piece.p0 - centre, piece.p1 - piece.p0) >= 0 &&
         cross(piece.p3 - centre, piece.p3 - piece.p2) >= 0 &&
         dot(piece.p2 - piece.p1, piece.p3 - piece.p0) >= 0;
}

} // namespace

std::optional<double> arc_deviation(const CenterArc& arc, std::span<const Cubic> pieces) {
  const double radius = arc.larger_radius;
  const Point tangent = arc.tangent / radius;
  const Point inward = arc.inward / radius;
  const double thinness = std::abs(cross(tangent, inward));
  const double size = radius * std::min(1.0, arc.sweep);
  const double ends = std::max(length(pieces.front().p0), length(pieces.back().p3 - arc.end));
  if (!(thinness >= thinnest_ellipse)) {
    return std::nullopt;
  }
  const Affine to_unit = Affine{tangent.x, tangent.y, inward.x, inward.y}.inverse();
  const Affine to_frame{to_unit.a / radius, to_unit.b / radius, to_unit.c / radius,
                        to_unit.d / radius};
  double worst = 0;
  for (const Cubic& piece : pieces) {
    const Cubic in_frame = piece.mapped(to_frame);
    if (!runs_forward(in_frame)) {
      return std::nullopt;
    }
    worst = std::max(worst, largest_squared_distance(in_frame, to_unit));
  }
  const double distance = radius * std::sqrt(worst);
  const bool is_near = distance <= largest_share_of_radius * radius * thinness * thinness;
  const bool is_above_noise = distance > 1e-12 * size;
  return is_near && is_above_noise && ends <= 0.01 * distance
             ? std::optional(sampling_margin * distance)
             : std::nullopt;
}

} // namespace svgnorm
