#pragma once

#include "svg/css/color.hpp"
#include "svg/css/color_calc.hpp"
#include "svg/css/color_mix.hpp"

namespace svgnorm {

/// Clips each channel, as Chromium does.
Color clipped_to_srgb(const SpaceColor& color);

/// Reads the colour functions, which keep their space and precision while they nest. Each method
/// gives nothing for what is invalid. The caller bounds the nesting.
class ColorReader {
public:
  explicit ColorReader(const ColorContext& context) : context_(context) {}

  std::optional<SpaceColor> read(const Token& token);

  /// False once a result has rested on something that is not worked out.
  bool is_known() const { return is_known_; }

private:
  std::optional<SpaceColor> read_word(const Token& token);
  std::optional<SpaceColor> read_alone(Tokens tokens);
  std::optional<SpaceColor> read_light_dark(Tokens inside);
  std::optional<SpaceColor> read_contrast(Tokens inside);
  std::optional<SpaceColor> read_mix(Tokens inside);
  std::optional<MixPart> read_mix_part(Tokens tokens);
  std::optional<SpaceColor> read_alpha(Tokens inside);
  std::optional<SpaceColor> read_channels(std::string_view name, Tokens inside);
  std::optional<SpaceColor> read_legacy(ColorSpace space, const Components& parts);
  std::optional<SpaceColor> read_modern(ColorSpace space, const Components& parts,
                                        const std::optional<SpaceColor>& origin);
  bool read_channel(const Token& token, ChannelCalculator calculator, std::size_t index,
                    SpaceColor& color);

  ColorContext context_;
  bool is_known_ = true;
};

} // namespace svgnorm
