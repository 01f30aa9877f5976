#pragma once

#include "geometry/curve.hpp"

namespace svgnorm {

/// Whether two lines lie along each other for more than `least_length`, or two curves are the same,
/// once their points times `scale` are rounded to whole numbers.
bool has_shared_edges(const Path& path, double scale, double least_length);

} // namespace svgnorm
