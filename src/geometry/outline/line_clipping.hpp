#pragma once

#include "geometry/outline/plane.hpp"

namespace svgnorm {

/// The parts of a path's lines that are inside a region, as open contours. A contour that is inside
/// as a whole stays as it is.
/// So does a piece of a curve that nowhere strays more than `reach` outside.
Path clipped_lines(Plane& plane, const Path& path, const Region& region, double reach);

} // namespace svgnorm
