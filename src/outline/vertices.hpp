#pragma once

#include "outline/edge.hpp"

namespace svgnorm {

/// For each edge, whether another edge starts or ends where it starts, besides the one before it.
std::vector<char> starts_at_a_junction(const std::vector<Edge>& edges);

} // namespace svgnorm
