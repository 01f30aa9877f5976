#pragma once

#include "geometry/toolpath/track.hpp"

namespace svgnorm {

struct DedupeLimits {
  double distance; ///< stretches this near each other are one
  double shortest; ///< a shorter stretch inside a track is not worth lifting the tool for
};

/// Removes each stretch that runs along one of a later stage, or else of an earlier track. A curve
/// that stands for a removed one has that distance added to its error.
void dedupe_tracks(std::vector<Track>& tracks, DedupeLimits limits);

} // namespace svgnorm
