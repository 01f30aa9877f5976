#pragma once

#include "arc/options.hpp"
#include "scene/model/scene.hpp"

namespace svgnorm {

/// For a scene of paths that is rounded. docs/paths-as-data.md has the format. Throws InputError if
/// the result passes a limit.
std::string write_json(const Scene& scene, Spelling spelling);

} // namespace svgnorm
