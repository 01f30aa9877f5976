#pragma once

#include "geometry/curve.hpp"

#include <functional>
#include <optional>
#include <span>

namespace svgnorm::geometry {

/// A contour that a tool follows without lifting. It has at least one curve.
struct Track {
  Contour contour;
  std::uint32_t owner = 0; ///< the caller's name for what it came from
  std::uint32_t stage = 0; ///< it must be cut after all of an earlier stage
  bool is_whole = true;    ///< it is neither cut nor joined
  int decimals = 0;        ///< that it needs at least
};

/// The line along a closed contour that is nowhere as thick as `thickness`. Else nothing.
std::optional<Contour> line_along(const Contour& contour, double thickness);

/// Each place is the index of a curve, plus the parameter on it.
Contour part_between(const Contour& contour, double from, double to);

struct DedupeLimits {
  double distance; ///< stretches this near each other are one
  double shortest; ///< a shorter stretch inside a track is not worth lifting the tool for
};

/// Removes each stretch that runs along one of a later stage, or else of an earlier track. A curve
/// that stands for a removed one has that distance added to its error.
void dedupe_tracks(std::vector<Track>& tracks, DedupeLimits limits);

/// Joins ends that are at most `gap` apart, the nearest first, and closes what meets itself. A
/// line bridges each gap. Only tracks of one stage are joined. Returns the number of joins.
std::size_t join_tracks(std::vector<Track>& tracks, double gap);

/// Calls `visit(inner, outer)` for each contour that lies inside another. An open one counts as
/// closed by a line, since other cuts may close it. All calls for an
/// outer contour come before those that have it as the inner one. `skips` may spare a test.
void for_each_nested(std::span<const Contour* const> contours, double flatness,
                     const std::function<bool(std::size_t, std::size_t)>& skips,
                     const std::function<void(std::size_t, std::size_t)>& visit);

/// The straight pieces of open contours that lie on one line, within `slack`, and touch or overlap,
/// become one piece. Meant for many copies of few lines, as in a hatching.
Path with_straight_runs_joined(Path path, double slack);

} // namespace svgnorm::geometry
