#pragma once

#include "flatten/passes/passes.hpp"
#include "toolpath/track.hpp"

namespace svgnorm {

/// The paths of each operation.
std::vector<Nodes*> operations_of(Scene& scene);

inline PathNode& shape_in(Node& node) {
  return std::get<PathNode>(node.content);
}

double cut_length(const Nodes& nodes);
double travel_of(const Nodes& nodes);

} // namespace svgnorm
