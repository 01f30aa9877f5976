#pragma once

#include "geometry/curve.hpp"

namespace svgnorm {

/// The curve in pieces, along each of which neither x nor y turns back.
std::vector<Curve> split_at_extremes(const Curve& curve);

} // namespace svgnorm
