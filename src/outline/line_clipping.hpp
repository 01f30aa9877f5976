#pragma once

#include "outline/plane.hpp"

namespace svgnorm {

/// The parts of a path's lines that are inside a region, as open contours. A contour that is inside
/// as a whole stays as it is.
Path clipped_lines(Plane& plane, const Path& path, const Region& region);

} // namespace svgnorm
