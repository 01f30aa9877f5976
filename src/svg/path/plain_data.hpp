#pragma once

#include "geometry/curve.hpp"
#include "svg/path/writer.hpp"

namespace svgnorm {

/// Absolute M, L, Q, C, A and Z, for a path whose points have that many decimals, and whose arcs
/// are circular. The text lasts until the writer's next use.
std::string_view spell_plain_data(const Path& path, int decimals, PathWriter& writer);

} // namespace svgnorm
