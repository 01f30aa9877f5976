#pragma once

#include <optional>

#include "geometry/center_arc.hpp"
#include "geometry/cubic.hpp"

namespace svgnorm {

/// The distance between an arc and the pieces that stand for it, read off the ellipse's equation.
/// It is up to 4% above the truth. Nothing if the pieces are too far off, or the ellipse too thin,
/// for that to hold: search_deviation is the general way.
std::optional<double> arc_deviation(const CenterArc& arc, std::span<const Cubic> pieces);

} // namespace svgnorm
