#pragma once

#include <array>
#include <complex>
#include <functional>
#include <string>
#include <vector>

// A second reading of path data that shares no code with the product: the specification's own
// formulas, in long double.

namespace oracle {

using Real = long double;
using Vec = std::complex<Real>;
using Matrix = std::array<Real, 6>;

struct Curve {
  char command = 0; ///< L, Q, C or A
  std::function<Vec(Real)> at;
  Real bend = 0;           ///< no less than the second derivative
  Real default_bound = 0;  ///< for an arc
  std::vector<Vec> points; ///< of a line or Bézier curve
};
using Outline = std::vector<Curve>;

/// Takes valid path data whose arc flags stand apart.
Outline read(const std::string& data, const Matrix& map = {1, 0, 0, 1, 0, 0});

/// The two-sided distance, at dense samples.
Real distance(const Outline& a, const Outline& b);

} // namespace oracle
