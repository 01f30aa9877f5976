#pragma once

#include "scene/passes/passes.hpp"

namespace svgnorm {

/// Announces the names and paints that DXF cannot hold.
Pass announce_dxf_losses;

/// The same for JSON, which has no groups.
Pass announce_json_losses;

} // namespace svgnorm
