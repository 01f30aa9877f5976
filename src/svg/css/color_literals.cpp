#include "svg/css/color.hpp"

#include "svg/css/color_names.hpp"

namespace svgnorm::svg {
namespace {

struct SystemColor {
  std::string_view names;
  std::uint32_t light;
  std::uint32_t dark;
  double alpha = 1;
};

// As measured in Chromium on Linux.
constexpr auto system_colors = std::to_array<SystemColor>({
    {"canvas activecaption appworkspace background inactivecaption infobackground menu scrollbar "
     "window",
     0xffffff, 0x121212},
    {"canvastext buttonborder buttontext fieldtext activeborder captiontext inactiveborder "
     "infotext menutext threeddarkshadow threedhighlight threedlightshadow threedshadow "
     "windowframe windowtext",
     0x000000, 0xffffff},
    {"buttonface buttonhighlight buttonshadow threedface", 0xefefef, 0x6b6b6b},
    {"field selecteditemtext", 0xffffff, 0x3b3b3b},
    {"graytext inactivecaptiontext", 0x808080, 0x808080},
    {"accentcolor", 0x0075ff, 0x0075ff},
    {"accentcolortext highlighttext", 0xffffff, 0xffffff},
    {"highlight", 0x0041c6, 0x0041c6, 0.8},
    {"selecteditem", 0x1967d2, 0x99c8ff},
    {"mark", 0xffff00, 0xffff00},
    {"marktext", 0x000000, 0x000000},
    {"linktext -webkit-link", 0x0000ee, 0x9e9eff},
    {"visitedtext", 0x551a8b, 0xd0adf0},
    {"activetext", 0xff0000, 0xff0000},
    {"-webkit-activelink", 0xff0000, 0xff9e9e},
});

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

std::optional<Color> from_name(const std::string& name, bool is_dark) {
  const auto* const found =
      std::partition_point(color_names.begin(), color_names.end(),
                           [&](const Named<std::uint32_t>& row) { return row.name < name; });
  if (found != color_names.end() && found->name == name) {
    return Color{found->value};
  }
  if (name == "transparent") {
    return Color{0, 0};
  }
  for (const SystemColor& row : system_colors) {
    if (has_word(row.names, name)) {
      return Color{
          .rgb = is_dark ? row.dark : row.light, .alpha = row.alpha, .needs_context = true};
    }
  }
  return std::nullopt;
}

} // namespace

std::optional<Color> literal_color_of(const Token& token, bool is_dark) {
  if (token.type == TokenType::hash) {
    return from_hex(token.text);
  }
  return token.type == TokenType::ident ? from_name(lowercase(token.text), is_dark) : std::nullopt;
}

} // namespace svgnorm::svg
