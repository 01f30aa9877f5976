#include "arc/pieces.hpp"

#include "arc/cubic_split.hpp"
#include "support/errors.hpp"

namespace svgnorm::arc {
namespace {

// Shares of the allowed error that are kept back for rounding. Under the default bound the rest
// lets one minimax piece span 92.8 degrees, enough for the rounded corners of real icons.
constexpr double tolerance_rounding_share = 0.01;
constexpr double default_rounding_share = 0.05;

// Under --step, rounding may add this share of the fit's own error.
constexpr double step_rounding_share = 0.05;

[[noreturn]] void refuse_piece_count() {
  throw InputError(phrase("this segment needs more than {} pieces: use a larger {} or {}",
                          max_pieces_per_segment, Flag{"tolerance"}, Flag{"step"}));
}

// What is left of the tolerance for the pieces themselves.
double error_for_pieces(const PathOptions& options, const PieceRequest& request) {
  const double distance = request.tolerance.distance;
  if (options.precision && !request.tolerance.is_requested) {
    return (1 - tolerance_rounding_share) * distance;
  }
  if (options.precision) {
    return 0.99 * distance - worst_rounding(*options.precision);
  }
  return (1 - tolerance_rounding_share) * distance - std::min(request.ends_error, distance / 2);
}

// A wide tolerance would let rounding swing a short handle around, and with it a join or a cap.
double room_that_keeps_directions(const Pieces& pieces, CurveKind kind, double tolerance) {
  const double share = kind == CurveKind::quad ? 0.005 : 0.1;
  double shortest = INFINITY;
  Point previous;
  for (const Point point : pieces.points) {
    shortest = point == previous ? shortest : std::min(shortest, length(point - previous));
    previous = point;
  }
  return std::max(share * shortest, 1e-4 * tolerance);
}

void leave_room_in_tolerance(Pieces& pieces, CurveKind kind, double tolerance) {
  pieces.room = std::min(tolerance - pieces.error - arithmetic_noise * pieces.size,
                         room_that_keeps_directions(pieces, kind, tolerance));
}

void finish(Pieces& pieces, CurveKind kind) {
  pieces.count = pieces.points.size() / degree_of(kind);
  pieces.size = 0;
  for (const Point point : pieces.points) {
    pieces.size =
        is_finite(point) ? std::max({pieces.size, std::abs(point.x), std::abs(point.y)}) : INFINITY;
  }
}

void cut_arc(const CenterArc& arc, const PathOptions& options, const PieceRequest& request,
             Pieces& pieces) {
  const Method method = options.method;
  const Tolerance tolerance = request.tolerance;
  const bool has_tolerance =
      tolerance.is_requested || (method.kind != CurveKind::cubic && !options.step);
  const double radius = has_tolerance ? arc.reach() : arc.larger_radius;
  const double share = std::min(1.0, arc.sweep);
  const double default_bound = default_error_share * radius * share;

  ArcLimits limits{.step = options.step.value_or(pi), .error = INFINITY};
  if (has_tolerance) {
    limits.error = error_for_pieces(options, request) / radius;
  } else if (!options.step) {
    limits.error = (1 - default_rounding_share) * default_error_share * share;
    limits.step = options.split == Split::remainder ? pi / 2 : to_radians(93);
  }
  ArcPlan plan =
      plan_arc(arc.sweep, method, request.least_count ? Split::equal : options.split, limits);
  if (request.least_count > plan.count) {
    plan = plan_equal_pieces(arc.sweep, method, *request.least_count);
  }
  if (plan.count > max_pieces_per_segment) {
    refuse_piece_count();
  }
  if (options.split == Split::bisect && !request.least_count) {
    append_bisected(arc, plan.count, pieces.points);
  } else {
    append_pieces(arc, plan, method.kind, pieces.points);
  }
  finish(pieces, method.kind);
  pieces.error = plan.unit_error() * radius;

  if (has_tolerance && std::isfinite(pieces.size)) {
    require_computable(tolerance.distance, pieces.size);
    leave_room_in_tolerance(pieces, method.kind, tolerance.distance);
    return;
  }
  // The bound alone would let rounding flatten a shallow arc, so 1% of its bulge limits that too.
  pieces.room = 0.01 * radius * arc.sweep * arc.sweep / 8;
  if (options.step) {
    // An arc much shorter than the step has next to no error, which is no reason for 15 digits.
    const double own_error =
        std::max(plan.unit_error(), unit_piece(method, *options.step / 2).error);
    pieces.room = std::min({pieces.room, step_rounding_share * own_error * radius,
                            default_rounding_share * default_bound});
  } else {
    pieces.room = std::min(pieces.room, 0.999 * default_bound - pieces.error);
  }
}

// Only rounding moves it. A control on an end must stay there, or it would turn a cap.
void keep_whole(const Cubic& curve, Tolerance tolerance, Pieces& pieces) {
  pieces.points = {curve.p1, curve.p2, curve.p3};
  finish(pieces, CurveKind::cubic);
  pieces.error = 0;
  leave_room_in_tolerance(pieces, CurveKind::cubic,
                          tolerance.is_requested ? tolerance.distance
                                                 : default_error_share * pieces.size);
  if (curve.p1 == curve.p0 || curve.p2 == curve.p3) {
    pieces.room = std::min(pieces.room, 1e-12 * std::max(pieces.size, 1e-200));
  }
}

void cut_cubic(const Cubic& curve, const PathOptions& options, const PieceRequest& request,
               Pieces& pieces) {
  const CurveKind kind = options.method.kind;
  const double size = curve.size();
  if (!(size < 1e300)) {
    pieces.count = 0;
    pieces.size = INFINITY;
    return;
  }
  if (kind == CurveKind::cubic) {
    keep_whole(curve, request.tolerance, pieces);
    return;
  }
  const double error = error_for_pieces(options, request);
  const double count = request.least_count       ? uniform_piece_count(curve, kind, error)
                       : kind == CurveKind::line ? estimate_chord_count(curve, error)
                                                 : 0;
  if (kind == CurveKind::line && !(count <= max_pieces_per_segment)) {
    refuse_piece_count();
  }
  require_computable(request.tolerance.distance, size);
  if (request.least_count) {
    const std::size_t matched = std::max(*request.least_count, static_cast<std::size_t>(count));
    pieces.error = append_uniform_pieces(curve, kind, matched, pieces.points);
  } else {
    pieces.error = append_few_pieces(curve, kind, error, pieces.points);
  }
  finish(pieces, kind);
  leave_room_in_tolerance(pieces, kind, request.tolerance.distance);
}

// A piece is a weighted mean of its points, in which the control points weigh at most this.
constexpr double control_weight = 0.75;

void round_to(int decimals, const Pieces& pieces, CurveKind kind, Point shift,
              RoundedPoints& rounded) {
  const double scale = times_power_of_ten(1, decimals / 2);
  const double rest_of_scale = times_power_of_ten(1, decimals - decimals / 2);
  rounded.count = pieces.count;
  rounded.decimals = decimals;
  rounded.digits.resize(pieces.points.size() - 1);
  double joints = 0;
  double controls = 0;
  std::size_t until_joint = degree_of(kind);
  for (std::size_t i = 0; i < rounded.digits.size(); ++i) {
    const Point scaled = (pieces.points[i] + shift) * scale * rest_of_scale;
    const auto [x, y] = rounded.digits[i] = {std::llrint(scaled.x), std::llrint(scaled.y)};
    const Point moved = scaled - Point{static_cast<double>(x), static_cast<double>(y)};
    if (--until_joint == 0) {
      joints = std::max(joints, dot(moved, moved));
      until_joint = degree_of(kind);
    } else {
      controls = std::max(controls, dot(moved, moved));
    }
  }
  joints = std::sqrt(joints);
  rounded.error =
      std::max(joints, (1 - control_weight) * joints + control_weight * std::sqrt(controls)) /
      scale / rest_of_scale;
}

// The first point alone shows that most tries with fewer decimals must fail.
bool may_round_to(int decimals, const Pieces& pieces, Point shift) {
  if (pieces.points.size() < 2 || static_cast<std::size_t>(decimals) >= powers_of_ten.size()) {
    return true;
  }
  const auto scale = static_cast<double>(powers_of_ten[static_cast<std::size_t>(decimals)]);
  const Point scaled = (pieces.points[0] + shift) * scale;
  const Point moved = scaled - Point{static_cast<double>(std::llrint(scaled.x)),
                                     static_cast<double>(std::llrint(scaled.y))};
  const double reach = pieces.room * scale / control_weight;
  return dot(moved, moved) <= reach * reach;
}

} // namespace

void cut_into_pieces(const SourceCurve& source, const PathOptions& options,
                     const PieceRequest& request, Pieces& pieces) {
  pieces.points.clear();
  pieces.points.reserve(12);
  if (const auto* arc = std::get_if<CenterArc>(&source)) {
    cut_arc(*arc, options, request, pieces);
  } else {
    cut_cubic(std::get<Cubic>(source), options, request, pieces);
  }
  if (pieces.count > max_pieces_per_segment) {
    refuse_piece_count();
  }
  pieces.room -= request.ends_error;
}

void cut_line(Point end, CurveKind kind, std::size_t count, double tolerance, Pieces& pieces) {
  const std::size_t points = count * degree_of(kind);
  pieces.points.clear();
  for (std::size_t i = 1; i <= points; ++i) {
    pieces.points.push_back(end * (static_cast<double>(i) / static_cast<double>(points)));
  }
  finish(pieces, kind);
  pieces.error = 0;
  pieces.room = std::min(1e-6 * pieces.size, tolerance / 2);
}

void round_pieces(const Pieces& pieces, const PathOptions& options, Point shift,
                  RoundedPoints& rounded) {
  const CurveKind kind = options.method.kind;
  const double largest = pieces.size + std::max(std::abs(shift.x), std::abs(shift.y));
  int decimals = options.precision ? *options.precision : decimals_within(pieces.room);
  if (times_power_of_ten(largest, decimals) > 1e15) {
    decimals = largest > 0 ? std::min(decimals, 15 - decimal_magnitude(largest)) : 0;
  }
  // That many decimals always do. Fewer often happen to.
  bool is_rounded = false;
  for (; !options.precision && decimals > 0 && may_round_to(decimals - 1, pieces, shift);
       --decimals) {
    round_to(decimals - 1, pieces, kind, shift, rounded);
    is_rounded = !(rounded.error > pieces.room);
    if (!is_rounded) {
      break;
    }
  }
  if (!is_rounded) {
    round_to(decimals, pieces, kind, shift, rounded);
  }
}

} // namespace svgnorm::arc
