#include "svg/css/color.hpp"

#include "svg/css/color_literals.hpp"
#include "svg/css/color_reader.hpp"

namespace svgnorm {
namespace {

constexpr std::string_view color_functions =
    "rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix light-dark contrast-color alpha";
// Drafts have these, and Chromium does not.
constexpr std::string_view dropped_color_functions = "device-cmyk color-contrast color-layers";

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
    color.is_system = color.is_system || part.is_system;
    color.needs_context =
        color.needs_context || is_current || part.is_system || token.is_function("light-dark");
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
    const std::string name = token.type == TokenType::function ? lowercase(token.text) : "url";
    return name != "url" && !has_word(color_functions, name) &&
           !has_word(channel_functions, name) && !has_word(dropped_color_functions, name);
  };
  return none_of(tokens, is_foreign) && nests_within(tokens, deepest_css_nesting);
}

} // namespace svgnorm
