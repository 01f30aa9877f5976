#pragma once

#include "flatten/shared/passes.hpp"

namespace svgnorm {

/// The pipeline for a renderer: the same picture, from as little of SVG as the options ask.
Pass make_picture;

} // namespace svgnorm
