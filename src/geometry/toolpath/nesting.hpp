#pragma once

#include "geometry/toolpath/track.hpp"
#include <functional>
#include <span>

namespace svgnorm {

/// Calls `visit(inner, outer)` for each contour that lies inside another. An open one counts as
/// closed by a line, since other cuts may close it. All calls for an
/// outer contour come before those that have it as the inner one. `skips` may spare a test.
void for_each_nested(std::span<const Contour* const> contours, double flatness,
                     const std::function<bool(std::size_t, std::size_t)>& skips,
                     const std::function<void(std::size_t, std::size_t)>& visit);

} // namespace svgnorm
