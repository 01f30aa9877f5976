#include "arc/deviation.hpp"

#include <algorithm>
#include <array>

namespace svgnorm::arc {
namespace {

// `t` runs from 0 to 1.
Point point_at(const SourceCurve& curve, double t) {
  const auto* arc = std::get_if<CenterArc>(&curve);
  return arc != nullptr ? arc->at(t * arc->sweep) : std::get<Cubic>(curve).at(t);
}

// A chain is a curve whose parameter runs from 0 to `links`, about one piece to a link.
struct SourceChain {
  const SourceCurve& curve;
  double links;

  Point at(double u) const { return point_at(curve, u / links); }
  Point velocity(double u) const {
    if (const auto* arc = std::get_if<CenterArc>(&curve)) {
      return arc->velocity(u / links * arc->sweep) * (arc->sweep / links);
    }
    return std::get<Cubic>(curve).velocity(u / links) / links;
  }
};

struct PieceChain {
  std::span<const Cubic> pieces;
  double links;

  std::size_t link_at(double u) const {
    return std::min(pieces.size() - 1, static_cast<std::size_t>(u));
  }
  Point at(double u) const { return pieces[link_at(u)].at(u - static_cast<double>(link_at(u))); }
  Point velocity(double u) const {
    return pieces[link_at(u)].velocity(u - static_cast<double>(link_at(u)));
  }
};

struct Nearest {
  double u = 0;
  double distance = INFINITY;
};

// Gauss-Newton, with steps halved until they help. It stops early at `enough`.
template <typename Chain>
Nearest descend(const Chain& chain, Point target, double u, double enough) {
  Point gap = target - chain.at(u);
  Nearest best{u, length(gap)};
  double damping = 1;
  for (int round = 0; round < 40 && best.distance > enough; ++round) {
    const Point velocity = chain.velocity(best.u);
    const double speed = length(velocity);
    const double ahead = speed > 0 ? dot(gap, velocity / speed) : 0;
    if (std::abs(ahead) * damping <= 1e-3 * best.distance) {
      break;
    }
    const double step = std::clamp(ahead / speed, -0.5, 0.5) * damping;
    const double next = std::clamp(best.u + step, 0.0, chain.links);
    if (next == best.u) {
      break;
    }
    const Point next_gap = target - chain.at(next);
    if (length(next_gap) < best.distance) {
      gap = next_gap;
      best = {next, length(gap)};
      damping = std::min(1.0, 2 * damping);
    } else {
      damping /= 4;
    }
  }
  return best;
}

// Follows the last answer, and looks farther only if that is not near enough: at a loop, a cusp
// or a thin ellipse's tip another stretch of the curve may be closer.
template <typename Chain>
Nearest find_nearest(const Chain& chain, Point target, double hint, double enough) {
  constexpr double starts_per_link = 6;
  constexpr double links_searched = 64;
  Nearest best = descend(chain, target, hint, enough);
  const double first = std::max(0.0, hint - links_searched);
  const double last = std::min(chain.links, hint + links_searched);
  const int starts = static_cast<int>(std::ceil((last - first) * starts_per_link));
  for (int i = 0; i < starts && best.distance > enough; ++i) {
    const Nearest found =
        descend(chain, target, first + (last - first) * (i + 0.5) / starts, enough);
    if (found.distance < 0.999 * best.distance) {
      best = found;
    }
  }
  return best;
}

// Where the chain all but stops within `reach` of `u`, as it does at the tip of a needle.
template <typename Chain>
std::optional<double> tip_near(const Chain& chain, double u, double reach) {
  const auto speed_at = [&](double place) { return length(chain.velocity(place)); };
  double low = std::max(u - reach, 0.0);
  double high = std::min(u + reach, chain.links);
  const double speed = speed_at(u);
  const double before = speed_at(low);
  const double after = speed_at(high);
  if (!(speed <= std::min(before, after) && speed < 0.9 * std::max(before, after))) {
    return std::nullopt;
  }
  for (int round = 0; round < 30; ++round) {
    const double third = (high - low) / 3;
    if (speed_at(low + third) < speed_at(high - third)) {
      high -= third;
    } else {
      low += third;
    }
  }
  return low;
}

// A distance this little above the worst so far is not looked into; the margin covers it.
constexpr double slack = 1.004;
constexpr double safety_margin = 1.012;

template <typename From, typename To>
double farthest(const From& from, const To& to, double worst) {
  constexpr std::size_t samples_per_link = 32;
  constexpr double spacing = 1.0 / samples_per_link;
  double hint = 0;
  const auto distance_at = [&](double u) {
    const Point target = from.at(std::clamp(u, 0.0, from.links));
    Nearest nearest = descend(to, target, hint, 0);
    if (nearest.distance > worst * slack) {
      nearest = find_nearest(to, target, nearest.u, worst * slack);
    }
    hint = nearest.u;
    worst = nearest.distance > worst * slack ? nearest.distance : worst;
    return nearest.distance;
  };

  double before = 0;
  double current = distance_at(0);
  const std::size_t samples = static_cast<std::size_t>(from.links) * samples_per_link;
  for (std::size_t i = 0; i <= samples; ++i) {
    double u = static_cast<double>(i) * spacing;
    const double after = i < samples ? distance_at(u + spacing) : 0;
    if (current >= before && current >= after && current > 0.7 * worst) {
      // Close in on the peak between its neighbours.
      double peak = current;
      for (int halvings = 1; halvings <= 6; ++halvings) {
        const double reach = std::ldexp(spacing, -halvings);
        const double left = distance_at(u - reach);
        const double right = distance_at(u + reach);
        if (std::max(left, right) > peak) {
          u += left > right ? -reach : reach;
          peak = std::max(left, right);
        }
      }
    }
    // Beside a tip the distance has a peak far narrower than the spacing.
    if (const std::optional<double> tip =
            tip_near(from, static_cast<double>(i) * spacing, spacing)) {
      for (double reach : {-spacing, spacing}) {
        for (int round = 0; round < 64; ++round) {
          distance_at(*tip + reach);
          reach *= 0.88;
        }
      }
    }
    before = current;
    current = after;
  }
  return worst;
}

// In the frame in which the ellipse is the unit circle around (0, 1), a point's excess
// x^2 + y^2 - 2y is a polynomial of degree 6 along a piece. The point's distance from the ellipse
// is that over the length of its gradient, as long as it is far less than any radius of curvature.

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

SourceCurve mapped_linearly(const SourceCurve& curve, const Affine& map) {
  const Affine linear{map.a, map.b, map.c, map.d};
  return std::visit([&](const auto& kind) { return SourceCurve(kind.mapped(linear)); }, curve);
}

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

double measure_deviation(const SourceCurve& source, std::span<const Cubic> pieces) {
  const auto* const arc = std::get_if<CenterArc>(&source);
  const std::optional<double> direct = arc != nullptr ? arc_deviation(*arc, pieces) : std::nullopt;
  return direct ? *direct : search_deviation(source, pieces);
}

double search_deviation(const SourceCurve& source, std::span<const Cubic> pieces) {
  const auto links = static_cast<double>(pieces.size());
  const SourceChain truth{source, links};
  const PieceChain printed{pieces, links};
  double noise = 0;
  for (const Cubic& piece : pieces) {
    noise = std::max(noise, 4e-15 * length(piece.p3));
  }
  return safety_margin * farthest(truth, printed, farthest(printed, truth, noise));
}

std::vector<Gap> sample_gaps(const SourceCurve& source, std::span<const Cubic> pieces,
                             std::size_t intervals) {
  const PieceChain printed{pieces, static_cast<double>(pieces.size())};
  std::vector<Gap> gaps;
  double hint = 0;
  for (std::size_t i = 0; i <= intervals; ++i) {
    const Point from = point_at(source, static_cast<double>(i) / static_cast<double>(intervals));
    hint = find_nearest(printed, from, hint, 0).u;
    gaps.push_back({from, printed.at(hint) - from});
  }
  return gaps;
}

} // namespace svgnorm::arc
