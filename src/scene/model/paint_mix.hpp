#pragma once

#include "scene/model/colors.hpp"

namespace svgnorm::scene {

struct MixedPaint {
  Paint paint;
  /// Else it is the nearest: of two gradients that cross, one counts as its mean, and a colour that
  /// follows the page counts as what it is now.
  bool is_exact = true;
};

/// The paint that has, at each place, the mix of the two. Either may be none, but no pattern. A
/// gradient gets the stops that it needs, in sRGB.
MixedPaint mixed(const Paint& top, const Paint& bottom, const ColorMix& mix);

/// The same for one paint.
inline MixedPaint changed(const Paint& paint,
                          const std::function<Channels(const Channels&)>& change) {
  return mixed(paint, {}, [&](const Channels& top, const Channels&) { return change(top); });
}

/// Its colour, or that of each stop. The alpha is the paint's.
std::vector<Channels> colors_of(const Paint& paint);

} // namespace svgnorm::scene
