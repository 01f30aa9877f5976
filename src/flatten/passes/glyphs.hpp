#pragma once

#include "flatten/passes/passes.hpp"

namespace svgnorm {

/// `unite_glyphs`, for some nodes of the root's space.
void unite_glyphs_in(Nodes& nodes, PassContext& context);

} // namespace svgnorm
