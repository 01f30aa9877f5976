#pragma once

#include "svg/css/component_values.hpp"

namespace svgnorm::svg {

/// In sRGB, as Chromium paints it.
struct Color {
  std::uint32_t rgb = 0; ///< 0xRRGGBB
  double alpha = 1;
  /// False for a colour that may be valid but is not worked out: it needs a current colour that the
  /// context lacks, or holds a function or unit that is not evaluated.
  bool is_known = true;
  bool needs_context = false; ///< it holds currentColor, light-dark() or a system colour

  friend bool operator==(const Color&, const Color&) = default;
};

struct ColorContext {
  std::optional<Color> current = std::nullopt;
  bool is_dark = false;
  /// It is the value of a presentation attribute, where Chromium clamps more of hsl().
  bool is_attribute = false;
};

/// Any colour of CSS Color 4 and 5 but a bare `currentColor`. Nothing for what Chromium drops.
std::optional<Color> color_of(const Token& token, const ColorContext& context = {});

/// Whether `color_of` can judge every function among the tokens, url() aside.
bool has_only_color_functions(Tokens tokens);

/// A hex colour, a named one, or a system colour.
std::optional<Color> literal_color_of(const Token& token, bool is_dark);

/// Whether the cascade takes the token for a colour. Unlike `color_of`, this does not follow one
/// browser: it asks little of the newer functions, and allows rgb() and hsl() only plain channels.
bool has_color_form(const Token& token);

} // namespace svgnorm::svg
