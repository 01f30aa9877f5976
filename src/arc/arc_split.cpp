#include "arc/arc_split.hpp"

#include <algorithm>
#include <bit>

namespace svgnorm::arc {
namespace {

// A quarter turn that arithmetic made a hair too long is still one piece of 90 degrees.
constexpr double angle_noise = 1e-9;
constexpr double sliver_radians = 1e-5;
constexpr std::size_t too_many = max_pieces_per_segment + 1;

std::size_t steps_in(double sweep, double step) {
  const double count = std::ceil(sweep / step * (1 - angle_noise));
  return count < too_many ? std::max<std::size_t>(1, static_cast<std::size_t>(count)) : too_many;
}

// The error falls as the count grows, and the first guess is nearly always right.
ArcPlan plan_equal(double sweep, Method method, std::size_t least, double error) {
  ArcPlan plan = plan_equal_pieces(sweep, method, least);
  std::size_t failing = least - 1;
  while (plan.piece.error > error && plan.count < too_many) {
    failing = plan.count;
    plan = plan_equal_pieces(sweep, method, 2 * plan.count);
  }
  while (plan.count - failing > 1) {
    const ArcPlan middle = plan_equal_pieces(sweep, method, (plan.count + failing) / 2);
    if (middle.piece.error <= error) {
      plan = middle;
    } else {
      failing = middle.count;
    }
  }
  return plan;
}

ArcPlan plan_remainder(double sweep, Method method, double step, double error) {
  if (unit_piece(method, step).error > error) {
    step = widest_angle_within(method, error);
  }
  std::size_t count = steps_in(sweep, step);
  if (count == 1 || count == too_many) {
    return plan_equal_pieces(sweep, method, count);
  }
  double rest = sweep - step * static_cast<double>(count - 1);
  if (rest < std::min(sliver_radians, step / 100) &&
      unit_piece(method, step + rest).error <= error) {
    --count;
    rest += step;
  }
  return {count, step, unit_piece(method, step), unit_piece(method, rest)};
}

// Works in the unit circle's frame. `outward` is the chord's unit normal, toward the arc.
void bisect(const CenterArc& arc, Point from, Point to, Point outward, double sagitta,
            std::size_t count, std::vector<Point>& points) {
  if (count == 1) {
    points.push_back(arc.from_unit(to));
    return;
  }
  const Point middle = lerp(from, to, 0.5) + outward * sagitta;
  const double half_sagitta = sagitta / 2 / (1 + std::sqrt(1 - sagitta / 2));
  const auto normal_of = [](Point chord) { return Point{chord.y, -chord.x} / length(chord); };
  bisect(arc, from, middle, normal_of(middle - from), half_sagitta, count / 2, points);
  bisect(arc, middle, to, normal_of(to - middle), half_sagitta, count / 2, points);
}

} // namespace

ArcPlan plan_equal_pieces(double sweep, Method method, std::size_t count) {
  const double angle = sweep / static_cast<double>(count);
  const UnitPiece piece = unit_piece(method, angle);
  return {count, angle, piece, piece};
}

ArcPlan plan_arc(double sweep, Method method, Split split, ArcLimits limits) {
  const double step = std::min(limits.step, widest_angle(method));
  if (split == Split::remainder) {
    return plan_remainder(sweep, method, step, limits.error);
  }
  const ArcPlan plan = plan_equal(sweep, method, steps_in(sweep, step), limits.error);
  return split == Split::bisect ? plan_equal_pieces(sweep, method, std::bit_ceil(plan.count))
                                : plan;
}

void append_pieces(const CenterArc& arc, const ArcPlan& plan, CurveKind kind,
                   std::vector<Point>& points) {
  // Each piece turns the frame on; taking it afresh now and then keeps errors from adding up.
  constexpr std::size_t turns_between_refreshes = 8;
  Point position;
  Point tangent = arc.tangent;
  Point inward = arc.inward;
  for (std::size_t index = 0; index < plan.count; ++index) {
    if (index != 0 && index % turns_between_refreshes == 0) {
      const double angle = plan.angle * static_cast<double>(index);
      position = arc.at(angle);
      tangent = arc.velocity(angle);
      inward = arc.from_unit({-maths::sin(angle), maths::cos(angle)});
    }
    const bool is_last = index + 1 == plan.count;
    const UnitPiece& piece = is_last ? plan.last : plan.piece;
    if (kind != CurveKind::line) {
      points.push_back(position + tangent * piece.handle);
    }
    position = is_last ? arc.end : position + tangent * piece.sine + inward * piece.versine;
    const Point turned = tangent * (1 - piece.versine) + inward * piece.sine;
    inward = inward * (1 - piece.versine) - tangent * piece.sine;
    tangent = turned;
    if (kind == CurveKind::cubic) {
      points.push_back(position - tangent * piece.handle);
    }
    points.push_back(position);
  }
}

void append_bisected(const CenterArc& arc, std::size_t count, std::vector<Point>& points) {
  const auto [cosine, sine] = arc.half_turn;
  const double sagitta = cosine > 0 ? sine * sine / (1 + cosine) : 1 - cosine;
  bisect(arc, {}, arc.half_turn * (2 * sine), {sine, -cosine}, sagitta, count, points);
  points.back() = arc.end;
}

} // namespace svgnorm::arc
