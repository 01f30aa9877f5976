#include "scene/model/paint.hpp"
#include "scene/model/colors.hpp"

#include <algorithm>

namespace svgnorm::scene {

Paint mapped(Paint paint, const Affine& map) {
  if (paint.server) {
    paint.server = make_server(paint.server->kind, map * paint.server->to_space);
  }
  return paint;
}

Rgba mean_color(const Paint& paint) {
  const auto* const gradient = server_of<Gradient>(paint);
  if (gradient == nullptr) {
    return paint.color;
  }
  const std::vector<GradientStop>& stops = *gradient->stops;
  Channels sums{};
  for (std::size_t i = 0; i <= stops.size(); ++i) {
    const Channels from = channels_of(stops[i == 0 ? 0 : i - 1].paint.color);
    const Channels to = channels_of(stops[std::min(i, stops.size() - 1)].paint.color);
    const double span =
        (i == stops.size() ? 1 : stops[i].offset) - (i == 0 ? 0 : stops[i - 1].offset);
    const double first = from[alpha_channel];
    const double last = to[alpha_channel];
    sums[alpha_channel] += span * (first + last) / 2;
    for (std::size_t channel = 0; channel < alpha_channel; ++channel) {
      sums[channel] +=
          span * (from[channel] * (2 * first + last) + to[channel] * (first + 2 * last)) / 6;
    }
  }
  const double alpha = sums[alpha_channel];
  return rgba_of({sums[0] / alpha, sums[1] / alpha, sums[2] / alpha, alpha * paint.color.alpha});
}

bool is_white(const Paint& paint) {
  const Rgba color = mean_color(paint);
  constexpr std::uint32_t light_bits = 0xF0F0F0;
  return paint.kind != Paint::Kind::current_color && (color.rgb & light_bits) == light_bits;
}

std::string color_text(const Paint& paint) {
  if (paint.kind == Paint::Kind::current_color) {
    return "currentColor";
  }
  if (!paint.written.empty()) {
    return paint.written;
  }
  const std::uint32_t rgb = paint.color.rgb;
  const bool is_short = ((rgb >> 4 ^ rgb) & 0x0F0F0F) == 0;
  std::string text = "#";
  for (int shift = 20; shift >= 0; shift -= is_short ? 8 : 4) {
    text += "0123456789abcdef"[rgb >> shift & 15];
  }
  return text;
}

bool is_opaque(const Paint& paint) {
  const auto* const gradient = server_of<Gradient>(paint);
  return paint.is_visible() && paint.color.alpha >= least_opaque &&
         (gradient == nullptr ||
          all_of(*gradient->stops, [](const GradientStop& stop) { return is_opaque(stop.paint); }));
}

} // namespace svgnorm::scene
