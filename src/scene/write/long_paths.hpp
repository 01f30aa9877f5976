#pragma once

#include "scene/model/node.hpp"

#include <functional>

namespace svgnorm::scene {

struct PathShare {
  Path path;
  std::optional<Box> clip = {};
};

/// Shares of a rounded path that has one paint. Drawn one after the other they give its picture,
/// and no point moves. Each fits, unless too many segments cross the whole path.
std::vector<PathShare> shares_that_fit(const PathNode& shape,
                                       const std::function<bool(const Path&)>& fits);

} // namespace svgnorm::scene
