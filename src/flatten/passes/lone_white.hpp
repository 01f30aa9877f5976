#pragma once

#include "flatten/passes/outliner.hpp"

namespace svgnorm {

/// Warns of a white shape that touches no ink: it cuts no hole, so a merge leaves no trace of it.
void announce_lone_white(const Nodes& nodes, Outliner& outliner, FlattenLog& log);

} // namespace svgnorm
