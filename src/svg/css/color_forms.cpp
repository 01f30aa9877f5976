#include "svg/css/color.hpp"
#include "svg/css/component_values.hpp"

namespace svgnorm::svg {
namespace {

// Whatever is in these, a renderer can take them for nothing but a colour.
constexpr std::string_view open_color_functions =
    "hwb lab lch oklab oklch color color-mix light-dark contrast-color";

bool is_plain_share(const Token* token) {
  const std::optional<Length> given = token->is_ident("none") ? Length{} : quantity_of(*token);
  return given && (given->unit.empty() || given->unit == "%");
}

bool is_plain_hue(const Token& token) {
  return token.is_ident("none") ||
         std::isfinite(token.type == TokenType::number ? token.number.to_double()
                                                       : degrees_of(token).value_or(NAN));
}

// Three channels and perhaps an alpha, with commas throughout, or with a slash before the alpha.
std::optional<Components> channel_tokens_of(const Token& function, bool is_rgb) {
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

bool has_plain_channels(const Token& function, bool is_rgb) {
  const std::optional<Components> parts = channel_tokens_of(function, is_rgb);
  return parts && (is_rgb ? is_plain_share(parts->front()) : is_plain_hue(*parts->front())) &&
         std::all_of(parts->begin() + 1, parts->end(), is_plain_share);
}

} // namespace

bool has_color_form(const Token& token) {
  if (token.type != TokenType::function) { // a name with a prefix is one browser's
    return !token.text.starts_with('-') && literal_color_of(token, false);
  }
  const std::string name = lowercase(token.text);
  if (!has_word("rgb rgba hsl hsla", name)) {
    return has_word(open_color_functions, name);
  }
  const Tokens inside = trimmed(token.contents());
  return (!inside.empty() && inside[0].is_ident("from")) ||
         has_plain_channels(token, name[0] == 'r');
}

} // namespace svgnorm::svg
