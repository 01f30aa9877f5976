#pragma once

#include "scene/model/paint.hpp"

#include <array>
#include <functional>

// The arithmetic of single colours, by Compositing and Blending 1 and Filter Effects 1.

namespace svgnorm::scene {

/// Red, green, blue and alpha, from 0 to 1. They are not premultiplied.
using Channels = std::array<double, 4>;
inline constexpr std::size_t alpha_channel = 3;

Channels channels_of(const Rgba& color);
Rgba rgba_of(const Channels& color);
Channels to_linear_light(Channels color);
Channels from_linear_light(Channels color);
Channels partway(const Channels& from, const Channels& to, double share);
/// As a row of a ColorChange's matrix.
inline constexpr std::array<double, 5> luminance_row{0.2125, 0.7154, 0.0721};
/// How much of it a luminance mask lets through, without its alpha.
double luminance_of(const Channels& color);
/// The most that the two differ on any background.
double distance_between(const Channels& one, const Channels& other);

/// What becomes of a place that has these two colours.
using ColorMix = std::function<Channels(const Channels& top, const Channels& bottom)>;

/// The same mix, done in linear light on colours that are in sRGB before and after.
ColorMix in_linear_light(ColorMix mix);
Channels laid_over(const Channels& top, const Channels& bottom);
/// `how` is an operator of feComposite, and `weights` are its k1 to k4.
ColorMix compositing(std::string_view how, const std::array<double, 4>& weights);
/// Gives the colour that, laid over the bottom, looks as the top does under that blend mode.
ColorMix blending(std::string_view mode);

/// A matrix, and then a curve for each channel.
struct ColorChange {
  /// One channel's new values, at even steps. An empty one changes nothing.
  using Curve = std::vector<double>;
  /// Each row gives a channel from the four channels and 1.
  using Matrix = std::array<std::array<double, 5>, 4>;
  static constexpr Matrix identity{
      {{1, 0, 0, 0, 0}, {0, 1, 0, 0, 0}, {0, 0, 1, 0, 0}, {0, 0, 0, 1, 0}}};

  Matrix matrix = identity;
  std::array<Curve, 4> curves = {};

  Channels applied_to(const Channels& color) const;
  /// No channel of the colour passes 0 or 1 on its way.
  bool stays_in_range(const Channels& color) const;
  /// Every colour gives the same red, green and blue.
  bool gives_one_color() const;
  /// It paints even where there was nothing.
  bool fills_clear_parts() const { return applied_to({})[alpha_channel] > 0; }
  /// What alpha is multiplied by, if nothing else links it to the other channels or changes it.
  std::optional<double> fading() const;
};

} // namespace svgnorm::scene
