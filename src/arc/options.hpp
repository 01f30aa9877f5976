#pragma once

#include "arc/arc_split.hpp"
#include "geometry/decimal.hpp"
#include "support/named.hpp"

namespace svgnorm::arc {

inline constexpr auto fit_names = std::to_array<Named<Fit>>({{"minimax", Fit::minimax},
                                                             {"midpoint", Fit::midpoint},
                                                             {"mean", Fit::mean},
                                                             {"length", Fit::length},
                                                             {"area", Fit::area},
                                                             {"maisonobe", Fit::maisonobe}});
inline constexpr auto curve_names = std::to_array<Named<CurveKind>>(
    {{"cubic", CurveKind::cubic}, {"quad", CurveKind::quad}, {"line", CurveKind::line}});
inline constexpr auto split_names = std::to_array<Named<Split>>(
    {{"equal", Split::equal}, {"remainder", Split::remainder}, {"bisect", Split::bisect}});

/// What the user asked for, the same for every path.
struct PathOptions {
  Method method;
  Split split = Split::equal;
  std::optional<double> step;   ///< radians
  std::optional<int> precision; ///< decimals
  Spelling spelling = Spelling::plain;
  bool absolute = false;
  bool raises_quads = false; ///< each becomes the cubic that it equals
};

/// The distance that one path may move, in the units of its output.
struct Tolerance {
  double distance = INFINITY;
  /// False for the default of --to quad and --to line, which yields to --step and --precision.
  bool is_requested = false;
};

/// With no accuracy option an arc stays within this x larger radius x min(1, sweep).
inline constexpr double default_error_share = 2.5e-4;

/// The farthest that rounding both coordinates can move a point.
inline double worst_rounding(int decimals) {
  return times_power_of_ten(0.70710679, -decimals);
}

/// The fewest decimals, but not under zero, whose rounding moves no point more than `distance`.
int decimals_within(double distance);

/// Throws InputError, naming a precision that would do, if rounding alone could break a tolerance.
void require_precision_for(int precision, double tolerance);

/// The same for a glyph, whose precision is no choice.
void require_room_for_whole_numbers(double tolerance);

/// Throws InputError, naming a tolerance that would do, if doubles are too coarse for this one.
void require_computable(double tolerance, double size);

constexpr char letter_of(CurveKind kind) {
  return "LQC"[degree_of(kind) - 1];
}

} // namespace svgnorm::arc
