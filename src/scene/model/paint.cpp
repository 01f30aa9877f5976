#include "scene/model/paint.hpp"

#include <algorithm>

namespace svgnorm::scene {

Paint mapped(Paint paint, const Affine& map) {
  if (paint.server) {
    paint.server = make_server(paint.server->kind, map * paint.server->to_space);
  }
  return paint;
}

Rgba mean_color(const Paint& paint, MeanOver over) {
  const auto* const gradient = server_of<Gradient>(paint);
  if (gradient == nullptr) {
    return paint.color;
  }
  const std::vector<GradientStop>& stops = *gradient->stops;
  std::array<double, 3> sums{};
  double alpha = 0;
  double total = 0;
  for (std::size_t i = 0; i < stops.size(); ++i) {
    const double from = i == 0 ? 0 : (stops[i - 1].offset + stops[i].offset) / 2;
    const double to = i + 1 == stops.size() ? 1 : (stops[i].offset + stops[i + 1].offset) / 2;
    const double weight = over == MeanOver::length ? to - from : 1;
    const Rgba& color = stops[i].paint.color;
    total += weight;
    alpha += weight * color.alpha;
    for (std::size_t channel = 0; channel < sums.size(); ++channel) {
      sums[channel] += weight * (color.rgb >> (16 - 8 * channel) & 0xFF);
    }
  }
  Rgba mean{0, paint.color.alpha * alpha / total};
  for (const double sum : sums) {
    mean.rgb = mean.rgb << 8 | static_cast<std::uint32_t>(sum / total);
  }
  return mean;
}

double luminance_of(const Rgba& color) {
  return (0.2125 * (color.rgb >> 16) + 0.7154 * (color.rgb >> 8 & 0xFF) +
          0.0721 * (color.rgb & 0xFF)) /
         255;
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
