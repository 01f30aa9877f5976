#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string_view>

namespace svgnorm::svg {

enum class ColorSpace : std::uint8_t {
  // Those of color().
  srgb,
  srgb_linear,
  display_p3,
  display_p3_linear,
  a98_rgb,
  prophoto_rgb,
  rec2020,
  xyz_d50,
  xyz_d65,
  // Those with a function of their own.
  lab,
  oklab,
  lch,
  oklch,
  hsl,
  hwb,
  rgb, ///< sRGB from 0 to 255
};

struct ColorSpaceInfo {
  std::string_view name;
  std::string_view keywords; ///< a letter for each channel
  /// The same letter for analogous channels: `l` is a lightness, `c` a colourfulness, `h` a hue.
  std::string_view roles;
  std::array<double, 3> whole; ///< what 100% stands for
};

/// A colour in any space, unclipped.
struct SpaceColor {
  static constexpr std::size_t alpha = 3;

  ColorSpace space = ColorSpace::srgb;
  std::array<double, 4> channels{0, 0, 0, 1}; ///< NaN where one is missing
};

inline double zero_if_missing(double channel) {
  return std::isnan(channel) ? 0 : channel;
}

const ColorSpaceInfo& info_of(ColorSpace space);
std::optional<ColorSpace> color_space_named(std::string_view name);

/// From 0 up to 360.
double normal_hue(double degrees);

/// Missing channels count as zero, and the result has none.
SpaceColor in_space(SpaceColor color, ColorSpace space);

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

} // namespace svgnorm::svg
