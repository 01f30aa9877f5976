#pragma once

#include "flatten/passes/passes.hpp"

namespace svgnorm {

/// `apply_clips`, for some nodes of the root's space.
void apply_clips_in(Nodes& nodes, PassContext& context);

} // namespace svgnorm
