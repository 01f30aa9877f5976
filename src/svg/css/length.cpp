#include "svg/css/length.hpp"

#include "support/named.hpp"

namespace svgnorm::svg {
namespace {

constexpr auto absolute_units = std::to_array<Named<double>>({{"", 1},
                                                              {"px", 1},
                                                              {"in", 96},
                                                              {"cm", 96 / 2.54},
                                                              {"mm", 96 / 25.4},
                                                              {"q", 96 / 101.6},
                                                              {"pt", 96.0 / 72},
                                                              {"pc", 16}});

std::optional<Length> take_length(std::string_view& text) {
  const std::optional<Decimal> number = take_number(text);
  if (!number) {
    return std::nullopt;
  }
  const std::size_t unit_size = text.starts_with('%') ? 1 : skip_while(text, 0, is_letter);
  Length length{*number, lowercase(text.substr(0, unit_size))};
  text.remove_prefix(unit_size);
  return length;
}

template <typename Item>
std::optional<std::vector<Item>> parse_list(std::string_view text,
                                            std::optional<Item> (*take)(std::string_view&)) {
  std::vector<Item> items;
  items.reserve(text.empty() ? 0 : 4);
  for (text = trimmed(text); !text.empty(); skip_separator(text)) {
    std::optional<Item> item = take(text);
    if (!item) {
      return std::nullopt;
    }
    items.push_back(std::move(*item));
  }
  return items;
}

} // namespace

std::optional<Length> parse_length(std::string_view text) {
  text = trimmed(text);
  std::optional<Length> length = take_length(text);
  return text.empty() ? length : std::nullopt;
}

std::optional<std::vector<Length>> parse_lengths(std::string_view text) {
  return parse_list(text, take_length);
}

std::optional<std::vector<Decimal>> parse_numbers(std::string_view text) {
  return parse_list(text, take_number);
}

std::vector<double> parse_reals(std::string_view text) {
  return transformed(parse_numbers(text).value_or(std::vector<Decimal>()),
                     [](const Decimal& number) { return number.to_double(); });
}

std::optional<double> pixels_per(std::string_view unit) {
  return value_named(absolute_units, unit);
}

bool is_length_unit(std::string_view unit) {
  constexpr std::string_view relative_units =
      "em ex ch cap ic lh rem rex rch rcap ric rlh vw vh vi vb vmin vmax svw svh svmin svmax lvw "
      "lvh "
      "lvmin lvmax dvw dvh dvmin dvmax cqw cqh cqi cqb cqmin cqmax";
  return unit == "%" || pixels_per(unit) || has_word(relative_units, unit);
}

std::optional<double> to_user_units(const Length& length, LengthBases bases) {
  const std::optional<double> base = length.unit == "%"    ? bases.percent
                                     : length.unit == "em" ? bases.font_size
                                                           : pixels_per(length.unit);
  double value = length.number.to_double() * base.value_or(NAN) / (length.unit == "%" ? 100 : 1);
  value += length.plus_percent == 0 ? 0 : length.plus_percent * bases.percent.value_or(NAN) / 100;
  value += length.plus_em == 0 ? 0 : length.plus_em * bases.font_size.value_or(NAN);
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<double> to_user_units(std::string_view text, LengthBases bases) {
  const std::optional<Length> length = parse_length(text);
  return length ? to_user_units(*length, bases) : std::nullopt;
}

} // namespace svgnorm::svg
