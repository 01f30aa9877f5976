#pragma once

#include "geometry/decimal.hpp"
#include "support/ascii.hpp"

#include <optional>

// Reads and writes the numbers of SVG and CSS.

namespace svgnorm::svg {

constexpr bool starts_number(char c) {
  return is_digit(c) || c == '.' || c == '-' || c == '+';
}

const char* read_long_number(const char* at, const char* end, Decimal& number);

/// Reads a number that a double can hold. Returns where it ends, or null if there is none.
[[gnu::always_inline]] inline const char* read_number(const char* const start, const char* end,
                                                      Decimal& number) {
  // Short numbers without an exponent are nearly all there are, so they are read inline.
  const char* at = start;
  const bool negative = at != end && *at == '-';
  at += negative ? 1 : 0;
  const char* const first_digit = at;
  std::uint64_t digits = 0;
  for (; at != end && is_digit(*at); ++at) {
    digits = digits * 10 + static_cast<std::uint64_t>(*at - '0');
  }
  std::ptrdiff_t count = at - first_digit;
  std::ptrdiff_t decimals = 0;
  if (at != end && *at == '.') {
    const char* const fraction = ++at;
    for (; at != end && is_digit(*at); ++at) {
      digits = digits * 10 + static_cast<std::uint64_t>(*at - '0');
    }
    decimals = at - fraction;
    count += decimals;
  }
  if (count == 0 || count > 18 || (at != end && (*at | 0x20) == 'e')) [[unlikely]] {
    return read_long_number(start, end, number);
  }
  const auto value = static_cast<std::int64_t>(digits);
  number.digits = negative ? -value : value;
  number.exponent = static_cast<int>(-decimals);
  return at;
}

/// Reads a number at the start of `text`, and removes it from there.
std::optional<Decimal> take_number(std::string_view& text);

/// Removes spaces with at most one comma among them from the start of `text`.
void skip_separator(std::string_view& text);

/// The room that write_number may need.
std::size_t longest_spelling(const Decimal& number);

/// Returns where the number ends.
char* write_number(char* out, const Decimal& number, Spelling spelling);

std::string to_text(const Decimal& number, Spelling spelling = Spelling::plain);

} // namespace svgnorm::svg
