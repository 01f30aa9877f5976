#pragma once

#include "geometry/decimal.hpp"

#include <algorithm>
#include <cstring>

// The plain spelling of a number with up to six digits on each side of its point: nearly all that
// are ever printed. It is put together from groups of three digits, which are looked up.

namespace svgnorm::svg {

struct DigitGroup {
  std::array<char, 3> digits;
  std::uint8_t size; ///< without the zeros that can be left out
};

/// "7", "70" and "700", for the start of a number.
inline constexpr auto leading_groups = [] {
  std::array<DigitGroup, 1000> groups{};
  for (std::size_t value = 0; value < groups.size(); ++value) {
    DigitGroup& group = groups[value];
    group.size = value < 10 ? 1 : value < 100 ? 2 : 3;
    for (std::size_t at = group.size, rest = value; at-- > 0; rest /= 10) {
      group.digits[at] = static_cast<char>('0' + rest % 10);
    }
  }
  return groups;
}();

/// "007", "070" and "700". A size counts `before` bytes too, unless the digits are all zeros.
constexpr std::array<DigitGroup, 1000> padded_groups(std::size_t before) {
  std::array<DigitGroup, 1000> groups{};
  for (std::size_t value = 0; value < groups.size(); ++value) {
    DigitGroup& group = groups[value];
    const std::size_t kept = value % 100 == 0 ? 1 : value % 10 == 0 ? 2 : 3;
    group.size = static_cast<std::uint8_t>(value == 0 ? 0 : before + kept);
    for (std::size_t at = 3, rest = value; at-- > 0; rest /= 10) {
      group.digits[at] = static_cast<char>('0' + rest % 10);
    }
  }
  return groups;
}

// Their sizes count from the point, so the larger is the fraction's, with no branch to guess.
inline constexpr auto thousandth_groups = padded_groups(1);
inline constexpr auto millionth_groups = padded_groups(4);

/// write_short_number may use this many bytes, though the spelling is shorter.
inline constexpr std::size_t short_number_room = 15;

/// Returns where the number ends, or null if it is not short.
[[gnu::always_inline]] inline char* write_short_number(char* out, const Decimal& number) {
  constexpr std::uint64_t million = 1'000'000;
  const auto missing_decimals = static_cast<unsigned>(number.exponent + 6);
  const auto digits = static_cast<std::int64_t>(number.digits);
  const std::uint64_t magnitude =
      digits < 0 ? -static_cast<std::uint64_t>(digits) : static_cast<std::uint64_t>(digits);
  if (missing_decimals > 6 || !number.is_short() || magnitude >= million * million) [[unlikely]] {
    return nullptr;
  }
  const std::uint64_t millionths =
      magnitude * static_cast<std::uint64_t>(powers_of_ten[missing_decimals]);
  if (millionths >= million * million) [[unlikely]] {
    return nullptr;
  }
  const auto whole = static_cast<std::uint32_t>(millionths / million);
  const auto fraction = static_cast<std::uint32_t>(millionths % million);
  const auto put = [](char* at, const DigitGroup& group) { std::memcpy(at, &group, sizeof group); };

  *out = '-';
  out += digits < 0 ? 1 : 0;
  if (whole < 1000) [[likely]] {
    put(out, leading_groups[whole]);
    out += leading_groups[whole].size;
  } else {
    put(out, leading_groups[whole / 1000]);
    out += leading_groups[whole / 1000].size + 3;
    put(out - 3, thousandth_groups[whole % 1000]);
  }
  const DigitGroup& first = thousandth_groups[fraction / 1000];
  const DigitGroup& second = millionth_groups[fraction % 1000];
  *out = '.';
  put(out + 1, first);
  put(out + 4, second);
  return out + std::max(first.size, second.size);
}

} // namespace svgnorm::svg
