#include "svg/path/number.hpp"

#include <charconv>

namespace svgnorm::svg {
namespace {

constexpr std::size_t most_digits = 40;

// Smaller than any double: readers see zero.
constexpr std::int64_t vanishing_exponent = -400;

// An "e" with no digits after it belongs to what follows, such as the unit "em".
const char* read_exponent(const char* at, const char* end, std::int64_t& exponent) {
  if (at == end || to_lower(*at) != 'e') {
    return at;
  }
  const char* digit = at + 1;
  const bool negative = digit != end && *digit == '-';
  digit += digit != end && (*digit == '-' || *digit == '+') ? 1 : 0;
  std::int64_t value = 0;
  for (; digit != end && is_digit(*digit); at = ++digit) {
    value = std::min(value * 10 + (*digit - '0'), std::int64_t{1} << 40);
  }
  exponent += negative ? -value : value;
  return at;
}

// Writes the digits of |number| without trailing zeros, which go into `exponent`.
char* write_digits(char* out, const Decimal& number, int& exponent) {
  const Int128 magnitude = number.digits < 0 ? -number.digits : number.digits;
  char* end = nullptr;
  if (number.is_short()) {
    end = std::to_chars(out, out + most_digits, static_cast<std::uint64_t>(magnitude)).ptr;
  } else {
    end = out;
    for (Int128 rest = magnitude; rest != 0; rest /= 10) {
      *end++ = static_cast<char>('0' + static_cast<int>(rest % 10));
    }
    std::reverse(out, end);
  }
  for (; end[-1] == '0'; --end) {
    ++exponent;
  }
  return end;
}

} // namespace

const char* read_long_number(const char* at, const char* end, Decimal& number) {
  const bool negative = at != end && *at == '-';
  at += at != end && (*at == '-' || *at == '+') ? 1 : 0;
  constexpr Int128 full = Int128{powers_of_ten[18]} * powers_of_ten[18];
  Int128 digits = 0;
  std::int64_t exponent = 0;
  bool has_digit = false;
  bool in_fraction = false;
  for (; at != end && (is_digit(*at) || (*at == '.' && !in_fraction)); ++at) {
    if (*at == '.') {
      in_fraction = true;
    } else if (digits < full) {
      digits = digits * 10 + (*at - '0');
      exponent -= in_fraction ? 1 : 0;
      has_digit = true;
    } else {
      exponent += in_fraction ? 0 : 1;
    }
  }
  at = read_exponent(at, end, exponent);
  if (digits == 0 || exponent < vanishing_exponent) {
    number = {};
  } else {
    number = {negative ? -digits : digits, static_cast<int>(std::min<std::int64_t>(exponent, 400))};
  }
  return has_digit && (number.exponent < 200 || std::isfinite(number.to_double())) ? at : nullptr;
}

std::optional<Decimal> take_number(std::string_view& text) {
  Decimal number;
  const char* const end = read_number(text.data(), text.data() + text.size(), number);
  if (end == nullptr) {
    return std::nullopt;
  }
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return number;
}

void skip_separator(std::string_view& text) {
  text.remove_prefix(skip_spaces(text, 0));
  if (text.starts_with(',')) {
    text.remove_prefix(skip_spaces(text, 1));
  }
}

std::size_t longest_spelling(const Decimal& number) {
  return most_digits + 8 + static_cast<std::size_t>(std::abs(number.exponent));
}

char* write_number(char* out, const Decimal& number, Spelling spelling) {
  if (number.is_zero()) {
    *out = '0';
    return out + 1;
  }
  if (number.digits < 0) {
    *out++ = '-';
  }
  std::array<char, most_digits> digits{};
  int exponent = number.exponent;
  char* const digits_end = write_digits(digits.data(), number, exponent);
  const int whole_digits = static_cast<int>(digits_end - digits.data()) + exponent;

  const int exponent_width = std::abs(exponent) < 10 ? 1 : std::abs(exponent) < 100 ? 2 : 3;
  if (spelling == Spelling::compact && (exponent > 2 || -whole_digits > exponent_width + 1)) {
    out = std::copy(digits.data(), digits_end, out);
    *out++ = 'e';
    return std::to_chars(out, out + 6, exponent).ptr;
  }
  if (exponent >= 0) {
    return std::fill_n(std::copy(digits.data(), digits_end, out), exponent, '0');
  }
  char* const fraction = digits.data() + std::max(whole_digits, 0);
  out = std::copy(digits.data(), fraction, out);
  if (whole_digits <= 0 && spelling != Spelling::compact) {
    *out++ = '0';
  }
  *out++ = '.';
  return std::copy(fraction, digits_end, std::fill_n(out, std::max(-whole_digits, 0), '0'));
}

std::string to_text(const Decimal& number, Spelling spelling) {
  std::string text(longest_spelling(number), '\0');
  text.resize(static_cast<std::size_t>(write_number(text.data(), number, spelling) - text.data()));
  return text;
}

} // namespace svgnorm::svg
