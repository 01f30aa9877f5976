#pragma once

#include "geometry/curve.hpp"

namespace svgnorm {

/// How far some chords lie outside an arc, and inside it.
struct Misfit {
  double outside = 0;
  double inside = 0;

  double worst() const { return std::max(outside, inside); }
};

/// Of the chords between points in a row, and a line or a circular arc. It is infinite unless they
/// go round one way, by about the arc's sweep.
Misfit misfit_of(std::span<const Point> points, const Curve& curve);

} // namespace svgnorm
