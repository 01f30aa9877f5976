#include "svg/css/color_spaces.hpp"

#include "support/ascii.hpp"

#include <algorithm>

namespace svgnorm::svg {
namespace {

bool has_powerless_hue(const SpaceColor& color) {
  switch (color.space) {
  case ColorSpace::lch:
  case ColorSpace::oklch: return color.channels[1] <= 0.02; // Chromium's bound, for both
  case ColorSpace::hsl: return color.channels[1] == 0;
  case ColorSpace::hwb: return color.channels[1] + color.channels[2] >= 100 - 1e-10;
  default: return false;
  }
}

// Channels without an analogue stand for each other as a set.
bool is_carried_as_missing(const SpaceColor& from, ColorSpace to, std::size_t channel) {
  const std::string_view own_roles = info_of(from.space).roles;
  const std::string_view roles = info_of(to).roles;
  if (const std::size_t analogue = own_roles.find(roles[channel]); analogue != npos) {
    return std::isnan(from.channels[analogue]);
  }
  for (std::size_t i = 0; i < own_roles.size(); ++i) {
    if (roles.find(own_roles[i]) == npos && !std::isnan(from.channels[i])) {
      return false;
    }
  }
  return true;
}

SpaceColor ready_to_mix(const SpaceColor& color, ColorSpace space) {
  if (color.space == space) {
    return color;
  }
  SpaceColor ready = in_space(color, space);
  if (has_powerless_hue(ready)) {
    ready.channels[info_of(space).roles.find('h')] = NAN;
  }
  for (std::size_t i = 0; i < SpaceColor::alpha; ++i) {
    if (is_carried_as_missing(color, space, i)) {
      ready.channels[i] = NAN;
    }
  }
  ready.channels[SpaceColor::alpha] = color.channels[SpaceColor::alpha];
  return ready;
}

double hue_turn(HueMethod method, double turn) {
  const double other_way = turn > 0 ? turn - 360 : turn + 360;
  switch (method) {
  case HueMethod::shorter: return std::abs(turn) > 180 ? other_way : turn;
  case HueMethod::longer: return std::abs(turn) < 180 ? other_way : turn;
  case HueMethod::increasing: return turn < 0 ? other_way : turn;
  default: return turn > 0 ? other_way : turn;
  }
}

SpaceColor interpolated_color(MixMethod method, const SpaceColor& first, const SpaceColor& second,
                              double progress) {
  std::array<double, 4> from = ready_to_mix(first, method.space).channels;
  std::array<double, 4> to = ready_to_mix(second, method.space).channels;
  for (std::size_t i = 0; i < from.size(); ++i) {
    from[i] = std::isnan(from[i]) ? to[i] : from[i];
    to[i] = std::isnan(to[i]) ? from[i] : to[i];
  }
  const double alpha = from[3] + (to[3] - from[3]) * progress;
  // Premultiplying comes to moving further towards the more opaque colour.
  const double weighted = alpha > 0 ? progress * to[3] / alpha : progress;
  SpaceColor mix{method.space, {0, 0, 0, alpha}};
  for (std::size_t i = 0; i < SpaceColor::alpha; ++i) {
    const double step = to[i] - from[i];
    if (info_of(method.space).roles[i] == 'h' && !std::isnan(step)) {
      mix.channels[i] = normal_hue(from[i] + hue_turn(method.hue, step) * progress);
    } else {
      mix.channels[i] = (from[i] + step * weighted) * (alpha == 0 ? 0 : 1);
    }
  }
  return mix;
}

} // namespace

SpaceColor color_mix(MixMethod method, const MixPart& first, const MixPart& second) {
  const double first_share = first.share.value_or(1 - second.share.value_or(0.5));
  const double second_share = second.share.value_or(1 - first_share);
  const double sum = first_share + second_share;
  SpaceColor mix =
      interpolated_color(method, first.color, second.color, sum == 0 ? 0.5 : second_share / sum);
  mix.channels[SpaceColor::alpha] *= std::min(sum, 1.0);
  return mix;
}

} // namespace svgnorm::svg
