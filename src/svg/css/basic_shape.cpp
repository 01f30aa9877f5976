#include "svg/css/value.hpp"

#include "support/named.hpp"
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
  for (auto part = parts.begin(); part != at; ++part) {
    if (const std::string word = (*part)->word(); has_word("closest-side farthest-side", word)) {
      value.lengths.push_back({{}, word.substr(0, word.find('-'))});
    } else if (!append_lengths({*part}, value.lengths)) {
      return false;
    }
  }
  if (!center || value.lengths.size() != radii) {
    return false;
  }
  append_all(value.lengths, *center);
  return true;
}

// One to four, of which each that is missing is as the one opposite.
bool append_four(const Components& parts, std::vector<Length>& lengths) {
  std::vector<Length> four;
  if (!append_lengths(parts, four) || four.empty() || four.size() > 4) {
    return false;
  }
  while (four.size() < 4) {
    const Length opposite = four[four.size() == 3 ? 1 : 0];
    four.push_back(opposite);
  }
  append_all(lengths, four);
  return true;
}

bool read_rectangle(const Token& function, Value& value) {
  const Components parts = components_of(function.contents());
  const auto round = find_if(parts, [](const Token* part) { return part->is_ident("round"); });
  const Components sides(parts.begin(), round);
  if (value.keyword == Keyword::inset ? !append_four(sides, value.lengths) : sides.size() != 4) {
    return false;
  }
  for (std::size_t side = value.lengths.size(); side < 4; ++side) {
    if (value.keyword == Keyword::rect && sides[side]->is_ident("auto")) {
      value.lengths.push_back({{side == 1 || side == 2 ? 100 : 0, 0}, "%"});
    } else if (!append_lengths({sides[side]}, value.lengths)) {
      return false;
    }
  }
  if (round == parts.end()) {
    return true;
  }
  const auto slash =
      std::find_if(round, parts.end(), [](const Token* part) { return part->is('/'); });
  return append_four({round + 1, slash}, value.lengths) &&
         append_four({(slash == parts.end() ? round : slash) + 1, parts.end()}, value.lengths);
}

// As in `right 10px bottom 5%`.
std::optional<std::vector<Length>> position_from_sides(const Components& parts) {
  const std::size_t across = has_word("top bottom", parts[0]->word()) ? 2 : 0;
  std::vector<Length> position;
  for (const std::size_t at : {across, 2 - across}) {
    const std::string side = parts[at]->word();
    if (!has_word(at == across ? "left right" : "top bottom", side) ||
        !append_lengths({parts[at + 1]}, position)) {
      return std::nullopt;
    }
    if (Length& own = position.back(); has_word("right bottom", side)) {
      own = {Decimal{} - own.number, own.unit, 100 - own.plus_percent, -own.plus_em};
    }
  }
  return position;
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
    return parts.size() == 4 ? position_from_sides(parts) : std::nullopt;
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
  constexpr auto rectangles = std::to_array<Named<Keyword>>(
      {{"inset", Keyword::inset}, {"rect", Keyword::rect}, {"xywh", Keyword::xywh}});
  if (const std::optional<Keyword> kind = value_named(rectangles, function.function_name())) {
    value.keyword = *kind;
    return read_rectangle(function, value);
  }
  value.keyword = function.is_function("path") ? Keyword::path : Keyword::polygon;
  return (function.is_function("path") || function.is_function("polygon")) &&
         read_outline(function, value);
}

} // namespace svgnorm::svg
