#include "svg/css/value.hpp"

#include "svg/css/component_values.hpp"

namespace svgnorm::svg {
namespace {

bool append_lengths(const Components& parts, std::vector<Length>& lengths) {
  for (const Token* const part : parts) {
    const std::optional<Length> length = quantity_of(*part);
    if (!length) {
      return false;
    }
    lengths.push_back(*length);
  }
  return true;
}

bool read_round_shape(const Token& function, std::size_t radii, Value& value) {
  const Components parts = components_of(function.contents());
  const auto at = find_if(parts, [](const Token* part) { return part->is_ident("at"); });
  const Length middle{{50, 0}, "%"};
  const std::optional<std::vector<Length>> center =
      at == parts.end() ? std::vector{middle, middle} : position_of({at + 1, parts.end()});
  if (at == parts.begin()) {
    value.lengths.assign(radii, {{}, "closest"});
  }
  if (!center || !append_lengths({parts.begin(), at}, value.lengths) ||
      value.lengths.size() != radii) {
    return false;
  }
  append_all(value.lengths, *center);
  return true;
}

bool read_inset(const Token& function, std::vector<Length>& sides) {
  if (!append_lengths(components_of(function.contents()), sides) || sides.empty()) {
    return false;
  }
  while (sides.size() < 4) {
    const Length opposite = sides[sides.size() == 3 ? 1 : 0];
    sides.push_back(opposite);
  }
  return sides.size() == 4;
}

bool read_outline(const Token& function, Value& value) {
  for (const Tokens argument : split_at_commas(function.contents())) {
    const Components parts = components_of(argument);
    if (parts.size() == 1 && (parts[0]->is_ident("evenodd") || parts[0]->is_ident("nonzero"))) {
      value.fill_rule = parts[0]->is_ident("evenodd") ? Keyword::evenodd : Keyword::nonzero;
    } else if (value.keyword == Keyword::path && parts.size() == 1 &&
               parts[0]->type == TokenType::string) {
      value.address = parts[0]->text;
    } else if (parts.size() != 2 || !append_lengths(parts, value.lengths)) {
      return false;
    }
  }
  return true;
}

} // namespace

std::optional<std::vector<Length>> position_of(const Components& parts) {
  if (parts.empty() || parts.size() > 2) {
    return std::nullopt;
  }
  const auto is_across = [](const Token* p) { return p->is_ident("left") || p->is_ident("right"); };
  const auto is_down = [](const Token* p) { return p->is_ident("top") || p->is_ident("bottom"); };
  const bool is_swapped = is_down(parts[0]) || (parts.size() == 2 && is_across(parts[1]));
  std::vector<Length> position(2, {{50, 0}, "%"});
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Token* const part = parts[i];
    const std::size_t axis = is_swapped ? 1 - i : i;
    const std::optional<Length> length = is_swapped ? std::nullopt : quantity_of(*part);
    if (axis == 0 ? is_across(part) : is_down(part)) {
      position[axis].number = {part->is_ident("left") || part->is_ident("top") ? 0 : 100, 0};
    } else if (length) {
      position[axis] = *length;
    } else if (!part->is_ident("center")) {
      return std::nullopt;
    }
  }
  return position;
}

bool read_basic_shape(const Token& function, Value& value) {
  value.kind = Value::Kind::basic_shape;
  if (function.is_function("circle") || function.is_function("ellipse")) {
    value.keyword = function.is_function("circle") ? Keyword::circle : Keyword::ellipse;
    return read_round_shape(function, value.keyword == Keyword::circle ? 1 : 2, value);
  }
  if (function.is_function("inset")) {
    value.keyword = Keyword::inset;
    return read_inset(function, value.lengths);
  }
  value.keyword = function.is_function("path") ? Keyword::path : Keyword::polygon;
  return (function.is_function("path") || function.is_function("polygon")) &&
         read_outline(function, value);
}

} // namespace svgnorm::svg
