#pragma once

#include "css/component_values.hpp"

namespace svgnorm {

/// In sRGB.
struct Color {
  std::uint32_t rgb = 0; ///< 0xRRGGBB
  double alpha = 1;
  /// False for a colour that is not worked out: one of the system's, or of another colour space.
  bool is_known = true;

  friend bool operator==(const Color&, const Color&) = default;
};

/// Any colour of CSS Color 4 and 5 but `currentColor`.
std::optional<Color> color_of(const Token& token);

/// Without the alpha: #rgb where that is exact, and else #rrggbb.
std::string hex_text(const Color& color);

} // namespace svgnorm
