#include "flatten/write/dxf_layers.hpp"
#include "base/ascii.hpp"
#include "base/format.hpp"
#include <array>

namespace svgnorm {
namespace {

using Channels = std::array<std::uint32_t, 3>;

double squared_gap(const Channels& a, const Channels& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const double gap = static_cast<double>(a[i]) - static_cast<double>(b[i]);
    sum += gap * gap;
  }
  return sum;
}

// From 10 to 249 there are 24 hues, each in five shades, full and pale by turns.
Channels indexed_color(int index) {
  constexpr std::array<Channels, 9> first{{{255, 0, 0},
                                           {255, 255, 0},
                                           {0, 255, 0},
                                           {0, 255, 255},
                                           {0, 0, 255},
                                           {255, 0, 255},
                                           {255, 255, 255},
                                           {128, 128, 128},
                                           {192, 192, 192}}};
  constexpr std::array<std::uint32_t, 5> greys{51, 80, 105, 130, 190};
  constexpr std::array<std::uint32_t, 5> shades{255, 165, 127, 76, 38};
  const auto place = static_cast<std::uint32_t>(index);
  if (place < 10) {
    return first.at(place - 1);
  }
  if (place >= 250) {
    return {greys.at(place - 250), greys.at(place - 250), greys.at(place - 250)};
  }
  Channels color{};
  for (std::uint32_t channel = 0; channel < color.size(); ++channel) {
    const std::uint32_t turn = (place / 10 - 1 + 24 - 8 * channel) % 24;
    const std::uint32_t quarters = 8 - std::clamp(std::min(turn, 24 - turn), 4U, 8U);
    color.at(channel) =
        shades.at(place % 10 / 2) * (place % 2 == 0 ? 2 * quarters : 4 + quarters) / 8;
  }
  return color;
}

// No line end can get in, so a name can never be read as a group code.
std::string layer_name_from(std::string_view label) {
  constexpr std::size_t longest = 200;
  std::string name;
  for (const char c : trimmed(label).substr(0, longest)) {
    if (!is_continuation_byte(c)) {
      name +=
          !is_ascii(c) || c < ' ' || c > '~' || contains("<>/\\\":;?*|=,`^%", {&c, 1}) ? '_' : c;
    }
  }
  return name;
}

} // namespace

int color_index_of(std::uint32_t rgb) {
  const Channels wanted{rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF};
  int best = 7;
  double least = std::min(squared_gap(wanted, {0, 0, 0}), squared_gap(wanted, {255, 255, 255}));
  for (int index = 1; index < 255; ++index) {
    if (const double gap = squared_gap(wanted, indexed_color(index)); gap < least) {
      least = gap;
      best = index;
    }
  }
  return best;
}

const std::string& DxfLayers::name_for(const std::string& label, std::uint32_t rgb) {
  const auto [entry, is_new] =
      places_.try_emplace({label, label.empty() ? rgb : 0}, layers_.size());
  if (is_new) {
    const std::string stem = label.empty() ? formatted("RGB_{:06X}", rgb) : layer_name_from(label);
    std::string name = stem;
    for (int copy = 2; !taken_.insert(lowercase(name)).second; ++copy) {
      name = formatted("{}-{}", stem, copy);
    }
    layers_.push_back({name, color_index_of(rgb)});
  }
  return layers_[entry->second].name;
}

} // namespace svgnorm
