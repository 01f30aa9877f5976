#pragma once

#include "flatten/scene/node.hpp"

namespace svgnorm {

/// Appends the nodes of one text, with neighbours that are painted alike as one path: editors put
/// each line, or even each letter, into a span of its own. The addresses of their words give the
/// order of reading.
void append_joined(Nodes nodes, Nodes& out);

} // namespace svgnorm
