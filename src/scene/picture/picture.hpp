#pragma once

#include "scene/passes/passes.hpp"

namespace svgnorm::scene {

/// The pipeline for a renderer: the same picture, from as little of SVG as the options ask.
void make_picture(Scene& scene, PassContext& context, const PicturePlan& picture);

// These are for simple renderers.

/// Afterwards each path names its colours, and none follows the page around the drawing.
Pass fix_paints;
/// Most of them know neither `spreadMethod` nor `fr`.
Pass unroll_gradients;
/// NanoSVG passes over the opacity of a fill or stroke that is a gradient.
Pass fold_opacity_into_stops;

} // namespace svgnorm::scene
