#include "scene/write/dxf_layers.hpp"
#include "support/ascii.hpp"
#include "support/format.hpp"
#include <array>
#include <set>

namespace svgnorm::scene {
namespace {

using Levels = std::array<std::uint32_t, 3>;

double squared_gap(const Levels& a, const Levels& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const double gap = static_cast<double>(a[i]) - static_cast<double>(b[i]);
    sum += gap * gap;
  }
  return sum;
}

// From 10 to 249 there are 24 hues, each in five shades, full and pale by turns.
Levels indexed_color(int index) {
  constexpr std::array<Levels, 9> first{{{255, 0, 0},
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
  Levels color{};
  for (std::uint32_t channel = 0; channel < color.size(); ++channel) {
    const std::uint32_t turn = (place / 10 - 1 + 24 - 8 * channel) % 24;
    const std::uint32_t quarters = 8 - std::clamp(std::min(turn, 24 - turn), 4U, 8U);
    color.at(channel) =
        shades.at(place % 10 / 2) * (place % 2 == 0 ? 2 * quarters : 4 + quarters) / 8;
  }
  return color;
}

// Each run of what R12 forbids becomes one underscore. Empty if no letter or digit is left.
std::string allowed_name(std::string_view label) {
  std::string name;
  bool has_letters = false;
  for (const char c : trimmed(label)) {
    const bool is_plain = is_ascii(c) && (is_letter(c) || is_digit(c));
    has_letters = has_letters || is_plain;
    if (is_plain || contains("$-_", {&c, 1})) {
      name += c;
    } else if (!name.ends_with('_')) {
      name += '_';
    }
  }
  return has_letters ? name : "";
}

// The colours of a named layer share it.
OperationKey dxf_key(const ToolPath& path) {
  OperationKey key = path.key;
  key.color =
      key.layer.empty() ? formatted("RGB_{:06X}", mean_color(tool_paint(*path.shape)).rgb) : "";
  return key;
}

} // namespace

int color_index_of(std::uint32_t rgb) {
  const Levels wanted{rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF};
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

DxfLayers::DxfLayers(const std::vector<ToolPath>& paths, bool cuts_fills) {
  constexpr std::size_t longest = 31;
  std::map<std::string_view, std::set<std::string_view>> namesakes;
  std::set<std::string> with_lines;
  for (const ToolPath& path : paths) {
    namesakes[path.layer_name].insert(path.key.layer);
    if (!path.key.is_engraving) {
      with_lines.insert(dxf_key(path).color + path.key.layer);
    }
  }
  std::set<std::string> taken; // in lower case, as DXF compares them
  std::map<std::string, int> copies;
  for (const ToolPath& path : paths) {
    const OperationKey key = dxf_key(path);
    if (!places_.try_emplace(key, layers_.size()).second) {
      continue;
    }
    const std::string wanted =
        key.color +
        (namesakes[path.layer_name].size() > 1 ? key.layer : std::string(path.layer_name));
    const std::string stem = allowed_name(wanted).empty()
                                 ? formatted("LAYER_{}", layers_.size() + 1)
                                 : allowed_name(wanted);
    // K40 Whisperer and MeerK40t look for this word, and cut a layer that lacks it.
    const std::string role = !key.is_engraving                            ? ""
                             : !cuts_fills                                ? "_ENGRAVE"
                             : with_lines.contains(key.color + key.layer) ? "_FILL"
                                                                          : "";
    std::string name = stem.substr(0, longest - role.size()) + role;
    for (int& copy = copies[name]; !taken.insert(lowercase(name)).second;) {
      const std::string ending = formatted("-{}{}", ++copy + 1, role);
      name = stem.substr(0, longest - ending.size()) + ending;
    }
    std::string joined = wanted;
    std::replace(joined.begin(), joined.end(), ' ', '_');
    layers_.push_back({name, color_index_of(mean_color(tool_paint(*path.shape)).rgb),
                       name == joined + role ? ""
                       : key.width > 0       ? formatted("{}, {} wide", wanted, key.width)
                                             : wanted});
  }
}

const std::string& DxfLayers::name_for(const ToolPath& path) const {
  return layers_[places_.at(dxf_key(path))].name;
}

} // namespace svgnorm::scene
