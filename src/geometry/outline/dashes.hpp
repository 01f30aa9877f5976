#pragma once

#include "geometry/curve.hpp"
#include "geometry/outline/stroke_style.hpp"

namespace svgnorm {

/// The dashes as open contours, by SVG 2, 13.5.7. One of no length is a dot. `spent` counts the
/// dashes of a drawing. Throws OutlineLimit.
Path dashed(const Path& path, const StrokeStyle& pen, double& spent);
/// Throws OutlineLimit.
void spend_dashes(double count, double& spent);

} // namespace svgnorm
