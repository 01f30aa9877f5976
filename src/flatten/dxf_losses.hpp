#pragma once

#include "flatten/shared/passes.hpp"

namespace svgnorm {

/// Announces the names and paints that DXF cannot hold.
Pass announce_dxf_losses;

} // namespace svgnorm
