#pragma once

#include "flatten/passes/passes.hpp"

namespace svgnorm {

/// False if all of the nodes are wholly transparent.
bool shows_anything(const Nodes& nodes);

/// For a result that is empty: throws InputError with the cause, unless the source is simply blank.
void require_blank_source(bool had_ink, const PassContext& context);

} // namespace svgnorm
