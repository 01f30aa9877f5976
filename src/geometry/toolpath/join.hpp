#pragma once

#include "geometry/toolpath/track.hpp"

namespace svgnorm {

/// Joins ends that are at most `gap` apart, the nearest first, and closes what meets itself. A
/// line bridges each gap. Only tracks of one stage are joined. Returns the number of joins.
std::size_t join_tracks(std::vector<Track>& tracks, double gap);

} // namespace svgnorm
