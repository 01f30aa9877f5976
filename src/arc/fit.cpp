#include "arc/fit.hpp"

#include "geometry/point.hpp"

#include <algorithm>
#include <numeric>

// Notation: s and c are the sine and cosine of half the angle, T the tangent of a quarter of it.
// A cubic fit has handles of length (4T + d) / 3, so d = 0 is the midpoint fit. Working with the
// small d instead of the handle keeps the error's digits at any angle.

namespace svgnorm::arc {
namespace {

// g in d = -g s T^4 / 2, in powers of (angle / pi)^2. scripts/fit-polynomials prints these.
using Polynomial = std::array<double, 9>;
constexpr Polynomial minimax_shortening{
    1.058925430256e-01,  3.458442121460e-03,  -2.703261765873e-03,
    -9.189716528984e-04, -1.466161882643e-04, -1.999758607478e-05,
    -4.976591299055e-07, -3.873608925965e-07, 3.065743435905e-07};
constexpr Polynomial mean_shortening{1.428571428582e-01,  6.294390398959e-03,  -4.830255089769e-03,
                                     -7.323704598769e-04, -1.258017598929e-04, -5.035413610067e-05,
                                     -3.661757470278e-06, -9.440742461367e-07, 9.337466306331e-08};
constexpr Polynomial length_shortening{
    1.428571428589e-01,  1.468691102034e-02,  -2.807663733816e-03,
    -1.972963038566e-03, -3.913693835117e-04, -6.599054975472e-05,
    3.776895160475e-06,  -6.398738479321e-07, 1.510736966439e-06};
constexpr Polynomial area_shortening{1.428571428595e-01,  1.468691093233e-02,  -8.858616984324e-03,
                                     -2.703544767029e-03, -6.581002471625e-05, 9.419832855113e-05,
                                     1.306931528688e-05,  -5.910567374991e-06, 9.269312057667e-07};

double evaluate(const Polynomial& terms, double x) {
  return std::accumulate(terms.rbegin(), terms.rend(), 0.0,
                         [x](double sum, double term) { return sum * x + term; });
}

double handle_offset(Fit fit, double angle, double s, double c, double tangent) {
  const double x = angle * angle / (pi * pi);
  const double unit = -s * (tangent * tangent) * (tangent * tangent) / 2;
  switch (fit) {
  case Fit::minimax: return unit * evaluate(minimax_shortening, x);
  case Fit::mean: return unit * evaluate(mean_shortening, x);
  case Fit::length: return unit * evaluate(length_shortening, x);
  case Fit::area: return unit * evaluate(area_shortening, x);
  case Fit::maisonobe: {
    // 2s (root - c) - 4T, rearranged so that nothing cancels.
    const double root = std::sqrt(3 + c * c);
    return 4 * unit * (1 + c) / (c * c + c + 2 + (1 + c) * root);
  }
  case Fit::midpoint: break;
  }
  return 0;
}

// With u = t(1 - t), the cubic's squared radius is 1 + u^2 (a - 4 m^2 u). Its extremes are in
// the middle, and at u = a / 6m^2 if that is on the curve.
double cubic_error(double d, double s, double c, double tangent) {
  const double m = 2 * s * tangent * tangent - c * d;
  const double a = m * m + 8 * s * d + s * s * d * d;
  const double middle = std::abs(s * d / 4);
  if (a <= 0 || a >= 1.5 * m * m) {
    return middle;
  }
  const double u = a / (6 * m * m);
  const double excess = u * u * a / 3;
  return std::max(middle, excess / (1 + std::sqrt(1 + excess)));
}

} // namespace

UnitPiece unit_piece(Method method, double angle) {
  const auto [quarter_sine, quarter_cosine] = maths::sin_cos(angle / 4);
  const double s = 2 * quarter_sine * quarter_cosine;
  const double sagitta = 2 * quarter_sine * quarter_sine;
  const double c = 1 - sagitta;
  UnitPiece piece{.sine = 2 * s * c, .versine = 2 * s * s, .handle = 0, .error = sagitta};
  if (method.kind == CurveKind::quad) {
    piece.handle = s / c;
    piece.error = sagitta * sagitta / (2 * c);
  } else if (method.kind == CurveKind::cubic) {
    const double tangent = quarter_sine / quarter_cosine;
    const double d = handle_offset(method.fit, angle, s, c, tangent);
    piece.handle = (4 * tangent + d) / 3;
    piece.error = cubic_error(d, s, c, tangent);
  }
  return piece;
}

double widest_angle(Method method) {
  // A quadratic's control point runs off to infinity at a half turn.
  return method.kind == CurveKind::quad ? to_radians(150) : pi;
}

double widest_angle_within(Method method, double error) {
  double high = widest_angle(method);
  if (unit_piece(method, high).error <= error) {
    return high;
  }
  double low = 0;
  for (int round = 0; round < 80 && high - low > 1e-12 * high; ++round) {
    const double middle = (low + high) / 2;
    (unit_piece(method, middle).error <= error ? low : high) = middle;
  }
  return low;
}

} // namespace svgnorm::arc
