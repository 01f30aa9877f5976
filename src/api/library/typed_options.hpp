#pragma once

#include "api/options/settings.hpp"
#include "svgnorm/convert.hpp"

namespace svgnorm {

/// Throws UsageError.
Settings settings_of(const TypedOptions& fields);

} // namespace svgnorm
