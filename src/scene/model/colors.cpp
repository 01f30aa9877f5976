#include "scene/model/colors.hpp"

#include "geometry/transfer_curve.hpp"
#include "support/ascii.hpp"
#include "support/lists.hpp"

#include <algorithm>
#include <cmath>

namespace svgnorm::scene {
namespace {

// Not a number counts as 0.
double in_range(double value) {
  return value > 0 ? std::min(value, 1.0) : 0;
}

template <typename Make>
Channels with_colors(double alpha, const Make& make) {
  return {make(0), make(1), make(2), alpha};
}

// Porter and Duff (1984): each of the two is taken by some share.
Channels in_shares(const Channels& top, double top_share, const Channels& bottom,
                   double bottom_share) {
  const double of_top = top[alpha_channel] * top_share;
  const double of_bottom = bottom[alpha_channel] * bottom_share;
  const double alpha = in_range(of_top + of_bottom);
  return with_colors(alpha, [&](std::size_t i) {
    return alpha > 0 ? in_range((of_top * top[i] + of_bottom * bottom[i]) / alpha) : top[i];
  });
}

Channels arithmetic(const Channels& top, const Channels& bottom, const std::array<double, 4>& k) {
  const auto sum = [&](double a, double b) {
    return in_range(k[0] * a * b + k[1] * a + k[2] * b + k[3]);
  };
  const double alpha = sum(top[alpha_channel], bottom[alpha_channel]);
  return with_colors(alpha, [&](std::size_t i) {
    return in_range(sum(top[i] * top[alpha_channel], bottom[i] * bottom[alpha_channel]) / alpha);
  });
}

double screen(double top, double bottom) {
  return top + bottom - top * bottom;
}

double hard_light(double light, double ground) {
  return light <= 0.5 ? 2 * light * ground : screen(2 * light - 1, ground);
}

double soft_light(double top, double bottom) {
  const double lightest =
      bottom <= 0.25 ? ((16 * bottom - 12) * bottom + 4) * bottom : std::sqrt(bottom);
  return bottom + (2 * top - 1) * (top <= 0.5 ? bottom * (1 - bottom) : lightest - bottom);
}

using ChannelBlend = double (*)(double top, double bottom);

constexpr auto channel_blends = std::to_array<Named<ChannelBlend>>({
    {"multiply", [](double top, double bottom) { return top * bottom; }},
    {"screen", screen},
    {"overlay", [](double over, double under) { return hard_light(under, over); }},
    {"darken", [](double top, double bottom) { return std::min(top, bottom); }},
    {"lighten", [](double top, double bottom) { return std::max(top, bottom); }},
    {"color-dodge", [](double top, double bottom) { return in_range(bottom / (1 - top)); }},
    {"color-burn", [](double top, double bottom) { return 1 - in_range((1 - bottom) / top); }},
    {"hard-light", hard_light},
    {"soft-light", soft_light},
    {"difference", [](double top, double bottom) { return std::abs(top - bottom); }},
    {"exclusion", [](double top, double bottom) { return top + bottom - 2 * top * bottom; }},
});

double luminosity_of(const Channels& color) {
  return 0.3 * color[0] + 0.59 * color[1] + 0.11 * color[2];
}

double saturation_of(const Channels& color) {
  return std::max({color[0], color[1], color[2]}) - std::min({color[0], color[1], color[2]});
}

// The hue of one colour, with the saturation and the luminosity of others.
Channels put_together(const Channels& hue, const Channels& saturation, const Channels& luminosity) {
  const double gain = saturation_of(hue) > 0 ? saturation_of(saturation) / saturation_of(hue) : 0;
  const Channels tint =
      with_colors(1, [&](std::size_t i) { return gain * (hue[i] - luminosity_of(hue)); });
  const double level = luminosity_of(luminosity);
  double share = 1; // of the tint that stays in range
  for (std::size_t i = 0; i < alpha_channel; ++i) {
    share = tint[i] == 0 ? share : std::min(share, ((tint[i] > 0 ? 1 : 0) - level) / tint[i]);
  }
  return with_colors(1, [&](std::size_t i) { return level + share * tint[i]; });
}

ColorMix opaque_blending(std::string_view mode) {
  if (const std::optional<ChannelBlend> blend = value_named(channel_blends, mode)) {
    return [blend = *blend](const Channels& top, const Channels& bottom) {
      return with_colors(1, [&](std::size_t i) { return blend(top[i], bottom[i]); });
    };
  }
  const bool gives_hue = !has_word("saturation luminosity", mode);
  const bool gives_saturation = !has_word("hue luminosity", mode);
  const bool gives_luminosity = !has_word("hue saturation color", mode);
  return [=](const Channels& top, const Channels& bottom) {
    return put_together(gives_hue ? top : bottom, gives_saturation ? top : bottom,
                        gives_luminosity ? top : bottom);
  };
}

// What must be laid over the bottom to give the sum of the two.
Channels added_light(const Channels& top, const Channels& bottom) {
  const Channels sum = in_shares(top, 1, bottom, 1);
  const double alpha = in_range(top[alpha_channel] / (1 - bottom[alpha_channel]));
  const double through = bottom[alpha_channel] * (1 - alpha);
  return with_colors(alpha, [&](std::size_t i) {
    return in_range((sum[i] * sum[alpha_channel] - through * bottom[i]) / alpha);
  });
}

double along(const ColorChange::Curve& curve, double value) {
  const double place = value * static_cast<double>(curve.size() - 1);
  const auto index = std::min(static_cast<std::size_t>(place), curve.size() - 1);
  const double next = curve[std::min(index + 1, curve.size() - 1)];
  return curve[index] + (next - curve[index]) * (place - static_cast<double>(index));
}

double by_row(const std::array<double, 5>& row, const Channels& color) {
  return row[0] * color[0] + row[1] * color[1] + row[2] * color[2] + row[3] * color[3] + row[4];
}

} // namespace

Channels channels_of(const Rgba& color) {
  return with_colors(color.alpha,
                     [&](std::size_t i) { return (color.rgb >> (16 - 8 * i) & 0xFF) / 255.0; });
}

Rgba rgba_of(const Channels& color) {
  Rgba rounded{0, in_range(color[alpha_channel])};
  for (std::size_t i = 0; i < alpha_channel; ++i) {
    rounded.rgb =
        rounded.rgb << 8 | static_cast<std::uint32_t>(std::lround(255 * in_range(color[i])));
  }
  return rounded;
}

Channels to_linear_light(Channels color) {
  return with_colors(color[alpha_channel],
                     [&](std::size_t i) { return srgb_curve.to_linear(color[i]); });
}

Channels from_linear_light(Channels color) {
  return with_colors(color[alpha_channel],
                     [&](std::size_t i) { return srgb_curve.from_linear(color[i]); });
}

Channels partway(const Channels& from, const Channels& to, double share) {
  Channels color{};
  for (std::size_t i = 0; i < color.size(); ++i) {
    color[i] = from[i] + (to[i] - from[i]) * share;
  }
  return color;
}

double luminance_of(const Channels& color) {
  return by_row(luminance_row, color);
}

double distance_between(const Channels& one, const Channels& other) {
  const double in_alpha = one[alpha_channel] - other[alpha_channel];
  double most = 0;
  for (std::size_t i = 0; i < alpha_channel; ++i) {
    const double on_black = one[i] * one[alpha_channel] - other[i] * other[alpha_channel];
    most = std::max({most, std::abs(on_black), std::abs(on_black - in_alpha)});
  }
  return most;
}

ColorMix in_linear_light(ColorMix mix) {
  return [mix = std::move(mix)](const Channels& top, const Channels& bottom) {
    return from_linear_light(mix(to_linear_light(top), to_linear_light(bottom)));
  };
}

Channels laid_over(const Channels& top, const Channels& bottom) {
  return in_shares(top, 1, bottom, 1 - top[alpha_channel]);
}

ColorMix compositing(std::string_view how, const std::array<double, 4>& weights) {
  return [how = std::string(how), weights](const Channels& top, const Channels& bottom) {
    if (how == "arithmetic") {
      return arithmetic(top, bottom, weights);
    }
    const double top_share = has_word("in atop", how)   ? bottom[alpha_channel]
                             : has_word("out xor", how) ? 1 - bottom[alpha_channel]
                                                        : 1;
    const double bottom_share = has_word("in out", how) ? 0
                                : how == "lighter"      ? 1
                                                        : 1 - top[alpha_channel];
    return in_shares(top, top_share, bottom, bottom_share);
  };
}

ColorMix blending(std::string_view mode) {
  if (mode == "plus-lighter") {
    return added_light;
  }
  return [blend = opaque_blending(mode)](const Channels& top, const Channels& bottom) {
    const Channels both = blend(top, bottom);
    return with_colors(top[alpha_channel], [&](std::size_t i) {
      return top[i] + (both[i] - top[i]) * bottom[alpha_channel];
    });
  };
}

Channels ColorChange::applied_to(const Channels& color) const {
  const Channels given = color[alpha_channel] > 0 ? color : Channels{};
  Channels changed{};
  for (std::size_t i = 0; i < changed.size(); ++i) {
    const double value = in_range(by_row(matrix[i], given));
    changed[i] = curves[i].empty() ? value : in_range(along(curves[i], value));
  }
  return changed;
}

bool ColorChange::stays_in_range(const Channels& color) const {
  constexpr double rounding = 0.5 / 255;
  return all_of(matrix, [&](const auto& row) {
    return std::abs(by_row(row, color) - 0.5) <= 0.5 + rounding;
  });
}

bool ColorChange::gives_one_color() const {
  return std::all_of(matrix.begin(), matrix.begin() + alpha_channel, [](const auto& row) {
    return row[0] == 0 && row[1] == 0 && row[2] == 0 && row[3] == 0;
  });
}

std::optional<double> ColorChange::fading() const {
  const double factor = matrix[alpha_channel][alpha_channel];
  const bool is_apart = matrix[alpha_channel] == std::array<double, 5>{0, 0, 0, factor, 0} &&
                        matrix[0][alpha_channel] == 0 && matrix[1][alpha_channel] == 0 &&
                        matrix[2][alpha_channel] == 0 && curves[alpha_channel].empty();
  return is_apart ? std::optional(std::max(factor, 0.0)) : std::nullopt;
}

} // namespace svgnorm::scene
