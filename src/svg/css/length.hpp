#pragma once

#include "svg/path/number.hpp"

#include <vector>

namespace svgnorm::svg {

struct Length {
  Decimal number;
  std::string unit; ///< in lower case; empty for a bare number
  // What a calc() adds in relative units.
  double plus_percent = 0;
  double plus_em = 0;

  bool is_sum() const { return plus_percent != 0 || plus_em != 0; }
  bool is_zero() const { return number.is_zero() && !is_sum(); }
};

std::optional<Length> parse_length(std::string_view text);

/// Lengths between commas or spaces.
std::optional<std::vector<Length>> parse_lengths(std::string_view text);

/// Bare numbers, spelled as in path data.
std::optional<std::vector<Decimal>> parse_numbers(std::string_view text);
/// The same as doubles. Empty if any is invalid.
std::vector<double> parse_reals(std::string_view text);

/// CSS pixels in one of an absolute unit.
std::optional<double> pixels_per(std::string_view unit);

/// Absolute, relative, a percentage or none.
bool is_length_unit(std::string_view unit);

/// What relative units are measured against, where that is known.
struct LengthBases {
  std::optional<double> percent = std::nullopt;
  std::optional<double> font_size = std::nullopt;
};

std::optional<double> to_user_units(const Length& length, LengthBases bases = {});
std::optional<double> to_user_units(std::string_view text, LengthBases bases = {});

} // namespace svgnorm::svg
