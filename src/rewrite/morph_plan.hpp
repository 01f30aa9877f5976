#pragma once

#include "rewrite/path_site.hpp"

#include <functional>
#include <map>

namespace svgnorm::rewrite {

/// How the keyframes that morph into each other are converted, so that each frame between them
/// stays what it was.
struct MorphPlan {
  std::vector<std::size_t> counts; ///< as PathTask::matched_counts
  /// They jump to a keyframe of other commands, and would come to morph into it.
  bool stays_as_written = false;
};

/// By the morph group, and the sequence of commands.
using MorphPlans = std::map<std::pair<ElementId, std::string>, MorphPlan>;

inline MorphPlans::key_type morph_key(const PathSite& site) {
  return {site.morph_group, command_sequence(site.data, site.syntax)};
}

/// Gives the new data of a keyframe, and raises the counts to those that it needs.
using KeyframeTrial = std::function<std::string(const PathSite&, std::vector<std::size_t>&)>;

MorphPlans plan_morphs(std::span<const PathSite* const> keyframes, arc::CurveKind kind,
                       const KeyframeTrial& try_out);

/// All those that a conversion would have replaced.
HeldCurves curves_in(const PathSite& site, arc::CurveKind kind);

} // namespace svgnorm::rewrite
