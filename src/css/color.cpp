#include "css/color.hpp"

#include "css/calc.hpp"
#include "css/color_names.hpp"

namespace svgnorm {
namespace {

constexpr std::string_view system_colors =
    "accentcolor accentcolortext activetext buttonborder buttonface buttontext canvas canvastext "
    "field fieldtext graytext highlight highlighttext linktext mark marktext selecteditem "
    "selecteditemtext visitedtext activeborder activecaption appworkspace background "
    "buttonhighlight buttonshadow captiontext inactiveborder inactivecaption inactivecaptiontext "
    "infobackground infotext menu menutext scrollbar threeddarkshadow threedface threedhighlight "
    "threedlightshadow threedshadow window windowframe windowtext";
constexpr std::string_view other_functions =
    "hwb lab lch oklab oklch color color-mix light-dark contrast-color";
constexpr Color not_worked_out{0, 1, false};

std::optional<Color> from_hex(std::string_view digits) {
  const bool is_short = digits.size() == 3 || digits.size() == 4;
  std::uint32_t bits = 0;
  for (const char digit : digits) {
    if (hex_value(digit) < 0) {
      return std::nullopt;
    }
    const auto value = static_cast<std::uint32_t>(hex_value(digit));
    bits = is_short ? bits << 8 | value * 17 : bits << 4 | value;
  }
  if (digits.size() == 4 || digits.size() == 8) {
    return Color{bits >> 8, (bits & 0xFF) / 255.0};
  }
  return is_short || digits.size() == 6 ? std::optional(Color{bits}) : std::nullopt;
}

std::optional<Color> from_name(const std::string& name) {
  const auto* const found =
      std::partition_point(color_names.begin(), color_names.end(),
                           [&](const Named<std::uint32_t>& row) { return row.name < name; });
  if (found != color_names.end() && found->name == name) {
    return Color{found->value};
  }
  return name == "transparent"           ? std::optional(Color{0, 0})
         : has_word(system_colors, name) ? std::optional(not_worked_out)
                                         : std::nullopt;
}

// From 0 to 1, where a bare number runs up to `whole`.
double share_of(const Token& token, double whole) {
  const Length given =
      token.is_ident("none") ? Length{} : quantity_of(token).value_or(Length{{}, "?"});
  const double range = given.unit == "%" ? 100 : given.unit.empty() ? whole : NAN;
  return std::isnan(range) ? range : std::clamp(given.number.to_double() / range, 0.0, 1.0);
}

std::array<double, 3> from_hsl(double hue, double saturation, double lightness) {
  const double reach = saturation * std::min(lightness, 1 - lightness);
  const auto channel = [&](double peak) {
    const double distance = std::abs(std::remainder(hue - peak, 360.0));
    return lightness + reach * std::clamp((90 - distance) / 30, -1.0, 1.0);
  };
  return {channel(0), channel(120), channel(240)};
}

// Three channels and perhaps an alpha, with commas throughout, or with a slash before the alpha.
std::optional<Components> channels_of(const Token& function, bool is_rgb) {
  Components parts = components_of(function.contents());
  const std::size_t count = parts.size();
  if (count == 3 || (count == 5 && parts[3]->is('/'))) {
    parts.erase(parts.begin() + 3, parts.begin() + (count == 5 ? 4 : 3));
    return parts;
  }
  if ((count != 5 && count != 7) || !parts[1]->is(',') || !parts[3]->is(',') ||
      !parts[count - 2]->is(',')) {
    return std::nullopt;
  }
  std::erase_if(parts, [](const Token* part) { return part->is(','); });
  if (parts.size() != (count + 1) / 2) {
    return std::nullopt;
  }
  const auto is_percent = [&](std::size_t i) { return parts[i]->type == TokenType::percentage; };
  const bool agree = is_percent(1) == is_percent(2) && is_percent(1) == (!is_rgb || is_percent(0));
  return agree ? std::optional(parts) : std::nullopt;
}

std::optional<Color> from_function(const Token& function, bool is_rgb) {
  const Tokens inside = trimmed(function.contents());
  if (!inside.empty() && inside[0].is_ident("from")) {
    return not_worked_out;
  }
  const Components parts = channels_of(function, is_rgb).value_or(Components{});
  if (parts.empty()) {
    return std::nullopt;
  }
  const double hue = parts[0]->type == TokenType::number ? parts[0]->number.to_double()
                                                         : degrees_of(*parts[0]).value_or(NAN);
  const std::array<double, 3> channels =
      is_rgb
          ? std::array{share_of(*parts[0], 255), share_of(*parts[1], 255), share_of(*parts[2], 255)}
          : from_hsl(hue, share_of(*parts[1], 100), share_of(*parts[2], 100));
  Color color{0, parts.size() == 4 ? share_of(*parts[3], 1) : 1};
  if (std::isnan(channels[0] + channels[1] + channels[2] + color.alpha)) {
    return std::nullopt;
  }
  for (const double channel : channels) {
    color.rgb = color.rgb << 8 | static_cast<std::uint32_t>(std::lround(channel * 255));
  }
  return color;
}

} // namespace

std::optional<Color> color_of(const Token& token) {
  if (token.type == TokenType::hash) {
    return from_hex(token.text);
  }
  const std::string name = lowercase(token.text);
  if (token.type == TokenType::ident) {
    return from_name(name);
  }
  if (token.type != TokenType::function) {
    return std::nullopt;
  }
  if (has_word("rgb rgba hsl hsla", name)) {
    return from_function(token, name[0] == 'r');
  }
  if (name == "light-dark") { // light, unless a colour scheme is chosen
    const Tokens light = split_at_commas(token.contents())[0];
    if (!light.empty() && !light[0].is_function(name) && color_of(light[0])) {
      return color_of(light[0]);
    }
  }
  return has_word(other_functions, name) ? std::optional(not_worked_out) : std::nullopt;
}

std::string hex_text(const Color& color) {
  const bool is_short = ((color.rgb >> 4 ^ color.rgb) & 0x0F0F0F) == 0;
  std::string text = "#";
  for (int shift = 20; shift >= 0; shift -= is_short ? 8 : 4) {
    text += "0123456789abcdef"[color.rgb >> shift & 15];
  }
  return text;
}

} // namespace svgnorm
