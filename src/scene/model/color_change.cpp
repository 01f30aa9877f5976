#include "scene/model/color_change.hpp"
#include "geometry/maths.hpp"

#include <algorithm>

namespace svgnorm::scene {
namespace {

double to_linear_light(double value) {
  return value <= 0.04045 ? value / 12.92 : maths::pow((value + 0.055) / 1.055, 2.4);
}

double from_linear_light(double value) {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * maths::pow(value, 1 / 2.4) - 0.055;
}

double along(const ColorChange::Curve& curve, double value) {
  const double place = value * static_cast<double>(curve.size() - 1);
  const auto index = std::min(static_cast<std::size_t>(place), curve.size() - 1);
  const double next = curve[std::min(index + 1, curve.size() - 1)];
  return curve[index] + (next - curve[index]) * (place - static_cast<double>(index));
}

std::array<double, 3> channels_of(std::uint32_t rgb) {
  return {(rgb >> 16) / 255.0, (rgb >> 8 & 0xFF) / 255.0, (rgb & 0xFF) / 255.0};
}

std::uint32_t rgb_of(const std::array<double, 3>& channels) {
  std::uint32_t rgb = 0;
  for (const double channel : channels) {
    rgb = rgb << 8 | static_cast<std::uint32_t>(std::lround(255 * channel));
  }
  return rgb;
}

GradientStop stop_between(const GradientStop& from, const GradientStop& to, double t) {
  const auto mixed = [&](double a, double b) { return a + (b - a) * t; };
  std::array<double, 3> channels = channels_of(from.paint.color.rgb);
  const std::array<double, 3> goal = channels_of(to.paint.color.rgb);
  std::transform(channels.begin(), channels.end(), goal.begin(), channels.begin(), mixed);
  return {mixed(from.offset, to.offset),
          {Paint::Kind::color,
           {rgb_of(channels), mixed(from.paint.color.alpha, to.paint.color.alpha)}}};
}

} // namespace

std::uint32_t ColorChange::applied_to(std::uint32_t rgb) const {
  std::array<double, 3> channels = channels_of(rgb);
  for (const Step& step : steps) {
    std::array<double, 3> given = channels;
    if (step.is_in_linear_light) {
      std::transform(given.begin(), given.end(), given.begin(), to_linear_light);
    }
    for (std::size_t i = 0; i < channels.size(); ++i) {
      const auto& [red, green, blue, lift] = step.matrix.at(i);
      const auto in_range = [](double value) { return value > 0 ? std::min(value, 1.0) : 0; };
      double value = in_range(red * given[0] + green * given[1] + blue * given[2] + lift);
      value = step.curves.at(i).empty() ? value : in_range(along(step.curves.at(i), value));
      channels.at(i) = step.is_in_linear_light ? from_linear_light(value) : value;
    }
  }
  return rgb_of(channels);
}

Paint ColorChange::applied_to(Paint paint) const {
  constexpr int parts = 8;
  if (const auto* const gradient = server_of<Gradient>(paint)) {
    std::vector<GradientStop> stops;
    for (const GradientStop& stop : *gradient->stops) {
      for (int part = 1;
           part < parts && &stop != gradient->stops->data() && (&stop)[-1].offset < stop.offset;
           ++part) {
        stops.push_back(stop_between((&stop)[-1], stop, static_cast<double>(part) / parts));
      }
      stops.push_back(stop);
    }
    for (GradientStop& stop : stops) {
      stop.paint = applied_to(stop.paint);
    }
    Gradient changed = *gradient;
    changed.stops = std::make_shared<const std::vector<GradientStop>>(std::move(stops));
    paint.server = make_server(std::move(changed), paint.server->to_space);
  } else if (paint.kind != Paint::Kind::none && !paint.server) {
    paint = {Paint::Kind::color, {applied_to(paint.color.rgb), paint.color.alpha}};
  }
  return paint;
}

} // namespace svgnorm::scene
