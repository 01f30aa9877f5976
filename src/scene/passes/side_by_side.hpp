#pragma once

#include "scene/passes/outliner.hpp"

#include <functional>

// One large drawing on several cores. How the work is shared out depends on the drawing alone, so
// the result, the messages and the limits are the same for any number of threads.

namespace svgnorm::scene {

using ShareWork = std::function<void(std::size_t share, Outliner& fork)>;

/// Calls `work` for each share below `count`, with a fork of the outliner. `gather` may be empty;
/// else it is called for one share at a time, in order.
void work_side_by_side(Outliner& outliner, std::size_t count, const ShareWork& work,
                       const ShareWork& gather);

using NodeWork = std::function<void(std::span<Node> nodes, Outliner& here)>;

/// Calls `work` for stretches that make up the nodes. A long row of paths and plain groups is
/// shared out among forks, after a call of `prepare`, if there is one.
void share_out(Nodes& nodes, Outliner& outliner, const NodeWork& work,
               const NodeWork& prepare = {});

using PathVisit = std::function<void(Node& node, PathNode& shape, Outliner& here)>;

/// Visits each path, those in masks too, and drops what is then empty. Several threads may call
/// `visit` at once.
void for_each_path(Nodes& nodes, Outliner& outliner, const PathVisit& visit);

} // namespace svgnorm::scene
