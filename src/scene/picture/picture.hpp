#pragma once

#include "scene/passes/passes.hpp"

namespace svgnorm {

/// The pipeline for a renderer: the same picture, from as little of SVG as the options ask.
void make_picture(Scene& scene, PassContext& context, const PicturePlan& picture);

/// Hides what lies off the source's page, where a margin would show it. A background grows instead.
Pass crop_to_frame;

} // namespace svgnorm
