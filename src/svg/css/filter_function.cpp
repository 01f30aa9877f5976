#include "svg/css/filter_function.hpp"

#include "support/lists.hpp"
#include "svg/css/color.hpp"

#include <cmath>

namespace svgnorm::svg {
namespace {

// What calc() gives is clamped, where a plain number is invalid.
std::optional<Length> unsigned_quantity_of(const Token& token) {
  std::optional<Length> given = quantity_of(token);
  if (given && given->number < Decimal{} && !given->is_sum()) {
    return token.type == TokenType::function ? std::optional(Length{{}, given->unit})
                                             : std::nullopt;
  }
  return given;
}

std::optional<double> amount_of(const Token& token) {
  const std::optional<Length> given = unsigned_quantity_of(token);
  return given && (given->unit.empty() || given->unit == "%")
             ? std::optional(given->number.to_double() / (given->unit.empty() ? 1 : 100))
             : std::nullopt;
}

} // namespace

std::optional<FilterFunction> read_filter_function(const Token& function, bool takes_bare_lengths) {
  Components parts = components_of(function.contents());
  FilterFunction read;
  const bool is_shadow = function.is_function("drop-shadow");
  if (!is_shadow && !function.is_function("blur")) {
    const bool is_angle = function.is_function("hue-rotate");
    const std::optional<double> amount = parts.empty() ? (is_angle ? 0 : 1)
                                         : is_angle    ? degrees_of(*parts[0])
                                                       : amount_of(*parts[0]);
    read.amount = amount.value_or(NAN);
    return parts.size() <= 1 && std::isfinite(read.amount) ? std::optional(read) : std::nullopt;
  }
  const auto color = find_if(parts, [](const Token* part) {
    return part->is_ident("currentcolor") || has_color_form(*part);
  });
  if (is_shadow && color != parts.end() && (color == parts.begin() || color + 1 == parts.end())) {
    read.color = source_of({*color, (*color)->extent});
    parts.erase(color);
  }
  for (const Token* const part : parts) {
    const bool is_shift = is_shadow && read.lengths.size() < 2;
    const std::optional<Length> length =
        is_shift ? quantity_of(*part) : unsigned_quantity_of(*part);
    if (!length || !is_length_unit(length->unit) || length->unit == "%" ||
        (length->unit.empty() && !length->is_zero() && !takes_bare_lengths)) {
      return std::nullopt;
    }
    read.lengths.push_back(*length);
  }
  const bool has_right_count =
      is_shadow ? parts.size() == 2 || parts.size() == 3 : parts.size() <= 1;
  return has_right_count ? std::optional(read) : std::nullopt;
}

} // namespace svgnorm::svg
