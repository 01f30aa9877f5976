#pragma once

#include "scene/model/node.hpp"

namespace svgnorm {

/// Works a gradient's map into its points as far as that can be done, and rounds them. `decimals`
/// are those of its space. Throws InputError.
Paint rounded_paint(Paint paint, int decimals);

/// The stroke as it is in the path's space, which scales it evenly.
StrokeStyle rounded_stroke_style(const PathNode& shape, int decimals);

} // namespace svgnorm
