#pragma once

#include "scene/model/scene.hpp"
#include "svg/path/number.hpp"

namespace svgnorm {

/// For a scene that is rounded. Throws InputError if the result passes a limit.
std::string write_svg(const Scene& scene, Spelling spelling);

} // namespace svgnorm
