#pragma once

#include "geometry/curve.hpp"

#include <optional>

namespace svgnorm {

/// A contour that a tool follows without lifting. It has at least one curve.
struct Track {
  Contour contour;
  std::uint32_t owner = 0; ///< the caller's name for what it came from
  std::uint32_t stage = 0; ///< it must be cut after all of an earlier stage
  bool is_whole = true;    ///< it is neither cut nor joined
};

/// The line along a closed contour that is nowhere as thick as `thickness`. Else nothing.
std::optional<Contour> line_along(const Contour& contour, double thickness);

} // namespace svgnorm
