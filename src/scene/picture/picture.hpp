#pragma once

#include "scene/passes/passes.hpp"

namespace svgnorm::scene {

/// The pipeline for a renderer: the same picture, from as little of SVG as the options ask.
void make_picture(Scene& scene, PassContext& context, const PicturePlan& picture);

} // namespace svgnorm::scene
