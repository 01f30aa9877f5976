#pragma once

#include "flatten/context/log.hpp"
#include "flatten/context/options.hpp"
#include "flatten/scene/scene.hpp"
#include "svg/document.hpp"

namespace svgnorm {

/// Throws InputError.
Scene read_scene(const Document& document, const FlattenOptions& options, FlattenLog& log);

} // namespace svgnorm
