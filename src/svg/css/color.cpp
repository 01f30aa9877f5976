#include "svg/css/color.hpp"

#include "support/named.hpp"
#include "svg/css/color_calc.hpp"

#include <limits>

namespace svgnorm::svg {
namespace {

constexpr std::string_view color_functions =
    "rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix light-dark contrast-color alpha";
// Drafts have these, and Chromium does not.
constexpr std::string_view dropped_color_functions = "device-cmyk color-contrast color-layers";

constexpr auto hue_methods =
    std::to_array<Named<HueMethod>>({{"shorter", HueMethod::shorter},
                                     {"longer", HueMethod::longer},
                                     {"increasing", HueMethod::increasing},
                                     {"decreasing", HueMethod::decreasing}});

SpaceColor space_color_of(const Color& color) {
  const auto channel = [&](int shift) { return static_cast<double>(color.rgb >> shift & 255); };
  return {ColorSpace::rgb, {channel(16), channel(8), channel(0), color.alpha}};
}

// "in", a space, and perhaps a way round its hues.
std::optional<MixMethod> mix_method_of(const Components& parts) {
  const std::optional<ColorSpace> space =
      parts.size() > 1 ? color_space_named(parts[1]->word()) : std::nullopt;
  if (!space || *space == ColorSpace::rgb) {
    return std::nullopt;
  }
  if (parts.size() == 2) {
    return MixMethod{*space};
  }
  const std::optional<HueMethod> hue = value_named(hue_methods, parts[2]->word());
  if (!hue || parts.size() != 4 || !parts[3]->is_ident("hue") ||
      !contains(info_of(*space).roles, "h")) {
    return std::nullopt;
  }
  return MixMethod{*space, *hue};
}

// Takes the name of the space out of the parts of a color().
std::optional<ColorSpace> take_color_space(std::string_view function, Components& parts) {
  if (function != "color") {
    const bool has_suffix = function == "rgba" || function == "hsla";
    return color_space_named(has_suffix ? function.substr(0, 3) : function);
  }
  if (parts.empty()) {
    return std::nullopt;
  }
  const std::optional<ColorSpace> space = color_space_named(parts[0]->word());
  parts.erase(parts.begin());
  return space && *space <= ColorSpace::xyz_d65 ? space : std::nullopt;
}

// A missing channel stays so. A colour derived from others may leave sRGB in any spelling.
void clamp_channels(SpaceColor& color, bool is_derived) {
  const ColorSpaceInfo& info = info_of(color.space);
  const bool is_lab = info.roles[0] == 'l';
  for (std::size_t i = 0; i < SpaceColor::alpha; ++i) {
    double& channel = color.channels[i];
    if ((is_lab && i == 0) || (color.space == ColorSpace::rgb && !is_derived)) {
      channel = std::clamp(channel, 0.0, info.whole[i]);
    } else if (is_lab ? info.roles[i] == 'c' : info.roles[0] == 'h' && !is_derived) {
      channel = std::max(channel, 0.0);
    }
  }
}

// Clips each channel, as Chromium does.
Color clipped_to_srgb(const SpaceColor& color) {
  const std::array<double, 4> levels = in_space(color, ColorSpace::rgb).channels;
  Color result{0, levels[SpaceColor::alpha]};
  for (std::size_t i = 0; i < SpaceColor::alpha; ++i) {
    const double level = std::clamp(levels[i], 0.0, 255.0);
    // A half that arithmetic left a little short still rounds up.
    result.rgb = result.rgb << 8 | static_cast<std::uint32_t>(level + (0.5 + 1e-9));
  }
  return result;
}

// Reads the colour functions, which keep their space and precision while they nest. Each method
// gives nothing for what is invalid. The caller bounds the nesting.
class ColorReader {
public:
  explicit ColorReader(const ColorContext& context) : context_(context) {}

  std::optional<SpaceColor> read(const Token& token) {
    if (token.type != TokenType::function) {
      return read_word(token);
    }
    const std::string name = lowercase(token.text);
    if (name == "light-dark") {
      return read_light_dark(token.contents());
    }
    if (name == "contrast-color") {
      return read_contrast(token.contents());
    }
    if (name == "color-mix") {
      return read_mix(token.contents());
    }
    return name == "alpha" ? read_alpha(token.contents()) : read_channels(name, token.contents());
  }

  /// False once a result has rested on something that is not worked out.
  bool is_known() const { return is_known_; }

private:
  std::optional<SpaceColor> read_word(const Token& token) {
    const std::optional<Color> color = token.is_ident("currentcolor")
                                           ? context_.current.value_or(Color{0, 1, false})
                                           : literal_color_of(token, context_.is_dark);
    if (!color) {
      return std::nullopt;
    }
    is_known_ = is_known_ && color->is_known;
    return space_color_of(*color);
  }

  std::optional<SpaceColor> read_alone(Tokens tokens) {
    const Components parts = components_of(tokens);
    return parts.size() == 1 ? read(*parts[0]) : std::nullopt;
  }

  std::optional<SpaceColor> read_light_dark(Tokens inside) {
    const std::vector<Tokens> choices = split_at_commas(inside);
    const std::size_t chosen = context_.is_dark ? 1 : 0;
    // The other one need only be valid.
    if (choices.size() != 2 || !ColorReader(context_).read_alone(choices[1 - chosen])) {
      return std::nullopt;
    }
    return read_alone(choices[chosen]);
  }

  // Black or white, whichever has the greater contrast ratio of WCAG 2.1.
  std::optional<SpaceColor> read_contrast(Tokens inside) {
    const std::optional<SpaceColor> ground = read_alone(inside);
    if (!ground) {
      return std::nullopt;
    }
    const std::array<double, 4> light =
        in_space(space_color_of(clipped_to_srgb(*ground)), ColorSpace::srgb_linear).channels;
    const double luminance = 0.2126 * light[0] + 0.7152 * light[1] + 0.0722 * light[2];
    return space_color_of({(luminance + 0.05) / 0.05 > 1.05 / (luminance + 0.05) ? 0U : 0xFFFFFFU});
  }

  std::optional<SpaceColor> read_mix(Tokens inside) {
    const std::vector<Tokens> arguments = split_at_commas(inside);
    const bool has_method = !arguments[0].empty() && arguments[0][0].is_ident("in");
    if (arguments.size() != (has_method ? 3U : 2U)) {
      return std::nullopt;
    }
    const std::optional<MixMethod> method =
        has_method ? mix_method_of(components_of(arguments[0])) : MixMethod{};
    const std::optional<MixPart> first = read_mix_part(arguments[arguments.size() - 2]);
    const std::optional<MixPart> second = read_mix_part(arguments.back());
    if (!method || !first || !second) {
      return std::nullopt;
    }
    SpaceColor mix = color_mix(*method, *first, *second);
    clamp_channels(mix, true);
    return mix;
  }

  // A colour, with perhaps a percentage on either side of it.
  std::optional<MixPart> read_mix_part(Tokens tokens) {
    const Components parts = components_of(tokens);
    if (parts.empty() || parts.size() > 2) {
      return std::nullopt;
    }
    const bool is_share_first = parts[0]->type == TokenType::percentage ||
                                has_word(channel_functions, parts[0]->function_name());
    const std::optional<SpaceColor> color = read(is_share_first ? *parts.back() : *parts[0]);
    if (!color || parts.size() == 1) {
      return color ? std::optional(MixPart{*color}) : std::nullopt;
    }
    const Token& token = *parts[is_share_first ? 0 : 1];
    ChannelCalculator calculator;
    const std::optional<ChannelValue> share = calculator.read(token);
    if (!share || share->type != ChannelValue::percentage) {
      return std::nullopt;
    }
    is_known_ = is_known_ && calculator.is_known();
    const double clamped = std::clamp(share->value, 0.0, 100.0);
    if (clamped != share->value && token.type != TokenType::function) {
      return std::nullopt;
    }
    return MixPart{*color, clamped / 100};
  }

  std::optional<SpaceColor> read_alpha(Tokens inside) {
    const Components parts = components_of(inside);
    if (parts.size() != 4 || !parts[0]->is_ident("from") || !parts[2]->is('/')) {
      return std::nullopt;
    }
    const std::optional<SpaceColor> origin = read(*parts[1]);
    if (!origin) {
      return std::nullopt;
    }
    SpaceColor color = in_space(*origin, origin->space);
    const bool is_valid =
        read_channel(*parts[3], ChannelCalculator(color), SpaceColor::alpha, color);
    return is_valid ? std::optional(color) : std::nullopt;
  }

  std::optional<SpaceColor> read_channels(std::string_view name, Tokens inside) {
    if (!has_word("rgb rgba hsl hsla hwb lab lch oklab oklch color", name)) {
      return std::nullopt;
    }
    Components parts = components_of(inside);
    std::optional<SpaceColor> origin;
    if (parts.size() > 1 && parts[0]->is_ident("from")) {
      origin = read(*parts[1]);
      if (!origin) {
        return std::nullopt;
      }
      parts.erase(parts.begin(), parts.begin() + 2);
    }
    const std::optional<ColorSpace> space = take_color_space(name, parts);
    if (!space || parts.size() < 3) {
      return std::nullopt;
    }
    if (parts[1]->is(',') && !origin && (*space == ColorSpace::rgb || *space == ColorSpace::hsl)) {
      return read_legacy(*space, parts);
    }
    return read_modern(*space, parts, origin);
  }

  // With commas, no `none`, and less choice between numbers and percentages.
  std::optional<SpaceColor> read_legacy(ColorSpace space, const Components& parts) {
    if (parts.size() != 5 && parts.size() != 7) {
      return std::nullopt;
    }
    SpaceColor color{space};
    std::array<bool, 4> is_percent{};
    ChannelCalculator calculator;
    for (std::size_t i = 0; 2 * i < parts.size(); ++i) {
      const std::optional<ChannelValue> given = calculator.read(*parts[2 * i]);
      if (!given || (i > 0 && !parts[2 * i - 1]->is(',')) ||
          !read_channel(*parts[2 * i], ChannelCalculator(), i, color)) {
        return std::nullopt;
      }
      is_percent[i] = given->type == ChannelValue::percentage;
    }
    const bool is_hsl = space == ColorSpace::hsl;
    if (is_percent[1] != is_percent[2] || is_percent[1] != (is_hsl || is_percent[0])) {
      return std::nullopt;
    }
    if (calculator
            .has_cancelled_units()) { // Chromium then works it out later, as if without commas
      clamp_channels(color, false);
      return color;
    }
    for (std::size_t i = is_hsl ? 1 : 0; i < SpaceColor::alpha; ++i) {
      color.channels[i] = std::clamp(color.channels[i], 0.0, info_of(space).whole[i]);
    }
    return color;
  }

  std::optional<SpaceColor> read_modern(ColorSpace space, const Components& parts,
                                        const std::optional<SpaceColor>& origin) {
    const bool has_alpha = parts.size() == 5 && parts[3]->is('/');
    if (parts.size() != 3 && !has_alpha) {
      return std::nullopt;
    }
    SpaceColor color = origin ? in_space(*origin, space) : SpaceColor{space};
    const ChannelCalculator calculator(origin ? std::optional(color) : std::nullopt,
                                       info_of(space).keywords);
    for (std::size_t i = 0; i < (has_alpha ? 4U : 3U); ++i) {
      if (!read_channel(*parts[i == SpaceColor::alpha ? 4 : i], calculator, i, color)) {
        return std::nullopt;
      }
    }
    clamp_channels(color, origin.has_value());
    return color;
  }

  bool read_channel(const Token& token, ChannelCalculator calculator, std::size_t index,
                    SpaceColor& color) {
    double& channel = color.channels[index];
    if (token.is_ident("none")) {
      channel = NAN;
      return true;
    }
    const std::optional<ChannelValue> given = calculator.read(token);
    is_known_ = is_known_ && calculator.is_known();
    if (!given) {
      return false;
    }
    const ColorSpaceInfo& info = info_of(color.space);
    const bool is_alpha = index == SpaceColor::alpha;
    if (!is_alpha && info.roles[index] == 'h') {
      channel = normal_hue(given->value);
      return given->type == ChannelValue::number || given->type == ChannelValue::angle;
    }
    const bool is_percent = given->type == ChannelValue::percentage;
    constexpr double largest = std::numeric_limits<float>::max(); // Chromium's, and safe to cube
    channel = is_percent ? given->value / 100 * (is_alpha ? 1 : info.whole[index]) : given->value;
    channel = is_alpha ? std::clamp(channel, 0.0, 1.0) : std::clamp(channel, -largest, largest);
    return is_percent || given->type == ChannelValue::number;
  }

  ColorContext context_;
  bool is_known_ = true;
};

bool nests_within(Tokens tokens, int levels) {
  for (std::size_t at = 0; at < tokens.size(); at += tokens[at].extent) {
    if (tokens[at].extent > 1 &&
        (levels == 0 || !nests_within(tokens[at].contents(), levels - 1))) {
      return false;
    }
  }
  return true;
}

// For an attribute, Chromium has a shortcut that reads the plainest hsl() as if it had commas.
bool takes_hsl_shortcut(const Token& function) {
  const Components parts = components_of(function.contents());
  const auto is_plain = [](const Token* part) {
    const std::string_view digits = part->raw.substr(0, part->raw.size() - part->text.size());
    return part->type != TokenType::function && part->type != TokenType::ident &&
           digits.find_first_of("+eE") == npos;
  };
  return has_word("hsl hsla", function.text) && parts.size() >= 3 &&
         parts[1]->type == TokenType::percentage && parts[2]->type == TokenType::percentage &&
         (parts.size() == 3 || parts.back()->type == TokenType::number) && all_of(parts, is_plain);
}

std::optional<Color> worked_out_color(const Token& function, const ColorContext& context) {
  ColorReader reader(context);
  std::optional<SpaceColor> color = reader.read(function);
  if (!color) {
    return std::nullopt;
  }
  if (context.is_attribute && takes_hsl_shortcut(function)) {
    color->channels[1] = std::min(color->channels[1], 100.0);
    color->channels[2] = std::min(color->channels[2], 100.0);
  }
  return reader.is_known() ? clipped_to_srgb(*color) : Color{0, 1, false};
}

void note_context_needs(Tokens tokens, const ColorContext& context, Color& color) {
  for (const Token& token : tokens) {
    const bool is_current = token.is_ident("currentcolor");
    const Color part =
        (is_current ? context.current : literal_color_of(token, false)).value_or(Color{});
    color.needs_context =
        color.needs_context || is_current || part.needs_context || token.is_function("light-dark");
  }
}

} // namespace

std::optional<Color> color_of(const Token& token, const ColorContext& context) {
  if (token.type != TokenType::function) {
    return literal_color_of(token, context.is_dark);
  }
  if (!has_word(color_functions, lowercase(token.text))) {
    return std::nullopt;
  }
  const Tokens tokens(&token, token.extent);
  std::optional<Color> color =
      has_only_color_functions(tokens) ? worked_out_color(token, context) : Color{0, 1, false};
  if (color) {
    note_context_needs(tokens, context, *color);
  }
  return color;
}

bool has_only_color_functions(Tokens tokens) {
  const auto is_foreign = [](const Token& token) {
    const std::string name = token.function_name();
    return !name.empty() && name != "url" && !has_word(color_functions, name) &&
           !has_word(channel_functions, name) && !has_word(dropped_color_functions, name);
  };
  return none_of(tokens, is_foreign) && nests_within(tokens, deepest_css_nesting);
}

} // namespace svgnorm::svg
