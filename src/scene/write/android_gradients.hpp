#pragma once

#include "scene/model/paint.hpp"

// Android's radial gradient has no focus, and it mixes stops in another way than SVG.

namespace svgnorm::scene {

/// Whether a radial gradient starts far enough from its centre to change a colour.
bool has_focus(const Gradient& gradient);

/// Paints that give this one when they are laid on each other in order. An opaque gradient with a
/// focus becomes rings, each with a centre of its own. Any other paint stays as it is.
std::vector<Paint> as_rings(const Paint& paint, int decimals);

/// At least two, that give the same colours when they are mixed premultiplied.
std::vector<GradientStop> stops_for_android(const std::vector<GradientStop>& given);

} // namespace svgnorm::scene
