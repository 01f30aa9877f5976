#include "scene/write/android_gradients.hpp"

#include "scene/model/colors.hpp"
#include "scene/model/numbers.hpp"
#include "support/lists.hpp"

namespace svgnorm::scene {
namespace {

// With this many, a whole change of colour is off by at most 2% where two rings meet.
constexpr double most_rings = 48;

double color_change(const Channels& from, const Channels& to) {
  return std::max(
      {std::abs(to[0] - from[0]), std::abs(to[1] - from[1]), std::abs(to[2] - from[2])});
}

Paint color_at(const std::vector<GradientStop>& stops, double offset) {
  const auto next = find_if(stops, [&](const GradientStop& stop) { return stop.offset > offset; });
  if (next == stops.begin() || next == stops.end()) {
    return next == stops.begin() ? next->paint : stops.back().paint;
  }
  const double share = (offset - next[-1].offset) / (next->offset - next[-1].offset);
  return {Paint::Kind::color, rgba_of(partway(channels_of(next[-1].paint.color),
                                              channels_of(next->paint.color), share))};
}

// The colours from `inner` to `outer`, scaled to end at 1, with nothing inside them.
std::vector<GradientStop> ring_of(const std::vector<GradientStop>& stops, double inner,
                                  double outer) {
  std::vector<GradientStop> ring;
  if (inner > 0) {
    ring.push_back({inner / outer, {Paint::Kind::color, {0, 0}}});
  }
  ring.push_back({inner / outer, color_at(stops, inner)});
  for (const GradientStop& stop : stops) {
    if (stop.offset > inner && stop.offset <= outer) {
      ring.push_back({stop.offset / outer, stop.paint});
    }
  }
  ring.push_back({1, color_at(stops, outer)});
  return ring;
}

} // namespace

bool has_focus(const Gradient& gradient) {
  return gradient.is_radial &&
         length(gradient.to - gradient.from) + gradient.from_radius > gradient.to_radius / 255;
}

// The colour at offset t lies on a circle whose centre has come t of the way from the focus. Each
// ring ends on such a circle, takes its centre, and reaches under the next ring inside it.
std::vector<Paint> as_rings(const Paint& paint, int decimals) {
  const Gradient* const gradient = server_of<Gradient>(paint);
  if (gradient == nullptr || !has_focus(*gradient) || !is_opaque(paint) ||
      gradient->from_radius != 0 || !covers_the_plane(*gradient) ||
      gradient->spread != Gradient::Spread::pad) {
    return {paint};
  }
  const std::vector<GradientStop>& stops = *gradient->stops;
  const double shift = length(gradient->to - gradient->from) / gradient->to_radius;
  double steepest = 0;
  for (std::size_t i = 1; i < stops.size(); ++i) {
    steepest = std::max(steepest, color_change(channels_of(stops[i - 1].paint.color),
                                               channels_of(stops[i].paint.color)) /
                                      std::max(stops[i].offset - stops[i - 1].offset, 0.01));
  }
  const int count = static_cast<int>(std::min(most_rings, most_rings * shift * steepest + 1));
  const double step = 1.0 / count;
  std::vector<Paint> rings;
  for (int index = count; index > 0; --index) {
    const double outer = static_cast<double>(index) / count;
    std::vector<GradientStop> colors =
        ring_of(stops, std::max(0.0, outer - (1.5 + shift) * step), outer);
    if (index < count) {
      colors.push_back({1, {Paint::Kind::color, {0, 0}}});
    }
    Gradient ring = *gradient;
    const Point center = lerp(gradient->from, gradient->to, outer);
    ring.from =
        ring.to = {to_decimals(center.x, decimals + 1), to_decimals(center.y, decimals + 1)};
    ring.to_radius = to_digits(outer * gradient->to_radius, 6);
    ring.stops = std::make_shared<const std::vector<GradientStop>>(std::move(colors));
    rings.push_back({Paint::Kind::server, {}, "", make_server(std::move(ring), {})});
  }
  return rings;
}

// SVG mixes a stop's colour and opacity apart, and Android mixes their product. Over a stretch the
// two differ by a quarter of the product of both changes, so more stops bring that under 1/255.
std::vector<GradientStop> stops_for_android(const std::vector<GradientStop>& given) {
  std::vector<GradientStop> stops;
  for (const GradientStop& stop : given) {
    const GradientStop before = stops.empty() ? stop : stops.back();
    const Channels from = channels_of(before.paint.color);
    const Channels to = channels_of(stop.paint.color);
    const double change =
        std::abs(to[alpha_channel] - from[alpha_channel]) * color_change(from, to);
    const int steps =
        stop.offset > before.offset ? static_cast<int>(std::sqrt(255 * change / 4)) + 1 : 1;
    for (int step = 1; step < steps; ++step) {
      const double share = static_cast<double>(step) / steps;
      stops.push_back({before.offset + share * (stop.offset - before.offset),
                       {Paint::Kind::color, rgba_of(partway(from, to, share))}});
    }
    stops.push_back(stop);
  }
  stops.resize(std::max<std::size_t>(stops.size(), 2), GradientStop(stops.back()));
  return stops;
}

} // namespace svgnorm::scene
