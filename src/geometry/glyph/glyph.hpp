#pragma once

#include "geometry/curve.hpp"

namespace svgnorm::geometry {

struct Glyph {
  Path path;
  double error = 0;     ///< the farthest that it is from the outline
  bool is_sound = true; ///< it neither crosses nor touches itself
};

/// A merged outline as lines and quadratics with whole-number points, one of which is at each
/// extreme. `tolerance` is in the same units, and includes what the curves have used already.
Glyph glyph_of(const Path& outline, double tolerance);

/// The curve in pieces, along each of which neither x nor y turns back.
std::vector<Curve> split_at_extremes(const Curve& curve);

} // namespace svgnorm::geometry
