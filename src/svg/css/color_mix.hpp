#pragma once

#include "svg/css/color_spaces.hpp"

namespace svgnorm {

enum class HueMethod : std::uint8_t { shorter, longer, increasing, decreasing };

struct MixMethod {
  ColorSpace space = ColorSpace::oklab;
  HueMethod hue = HueMethod::shorter;
};

struct MixPart {
  SpaceColor color;
  std::optional<double> share = std::nullopt; ///< from 0 to 1
};

/// The color-mix() of CSS Color 5, which interpolates as CSS Color 4 says.
SpaceColor color_mix(MixMethod method, const MixPart& first, const MixPart& second);

} // namespace svgnorm
