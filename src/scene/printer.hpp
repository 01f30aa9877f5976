#pragma once

#include "rewrite/options.hpp"
#include "scene/canvas.hpp"
#include "scene/space.hpp"

namespace svgnorm {

/// The whole result. Throws InputError if it passes a limit.
std::string print_scene(const Nodes& nodes, SourceDocument& source, const Canvas& canvas,
                        const Space& space, Detail detail);

} // namespace svgnorm
