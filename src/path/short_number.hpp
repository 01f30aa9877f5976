#pragma once

#include "path/decimal.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace svgnorm {

/// The plain spelling of a number of up to 8 digits, up to 7 of them decimals: nearly all that are
/// ever printed. The digits are worked out side by side in one word, so no branch depends on them.
class ShortNumber {
public:
  /// write() may use this many bytes, though the spelling is shorter.
  static constexpr std::size_t room = 17;

  static bool can_spell(const Decimal& number) {
    constexpr std::int64_t limit = 100'000'000;
    return std::endian::native == std::endian::little && number.digits > -limit &&
           number.digits < limit && number.exponent <= 0 && number.exponent > -8;
  }

  ShortNumber() = default;
  explicit ShortNumber(const Decimal& number) : sign_size_(number.digits < 0 ? 1 : 0) {
    const auto magnitude =
        static_cast<std::uint64_t>(std::abs(static_cast<std::int64_t>(number.digits)));
    // Split into 2 groups of 4 digits, 4 of 2, then 8 of 1. The factors divide by 100 and by 10.
    std::uint64_t word = (magnitude / 10000) | ((magnitude % 10000) << 32);
    const std::uint64_t hundreds = ((word * 10486) >> 20) & 0x0000007F0000007F;
    word = hundreds | ((word - 100 * hundreds) << 16);
    const std::uint64_t tens = ((word * 103) >> 10) & 0x000F000F000F000F;
    word = tens | ((word - 10 * tens) << 8);

    const int decimals = -number.exponent;
    const int leading_zeros =
        std::min(std::countr_zero(word | (std::uint64_t{1} << 63)) / 8, 7 - decimals);
    const int kept_decimals = std::max(decimals - std::countl_zero(word | 1) / 8, 0);
    word |= 0x3030303030303030;
    whole_ = word >> (8 * leading_zeros);
    fraction_ = ((word >> (8 * (7 - decimals))) & ~std::uint64_t{0xFF}) | '.';
    whole_size_ = static_cast<std::uint8_t>(8 - decimals - leading_zeros);
    fraction_size_ = static_cast<std::uint8_t>(kept_decimals + (kept_decimals > 0 ? 1 : 0));
  }

  /// Returns where the number ends.
  char* write(char* out) const {
    const ShortNumber own = *this; // `out` could point at it, for all the compiler knows
    *out = '-';
    std::memcpy(out + own.sign_size_, &own.whole_, sizeof whole_);
    out += own.sign_size_ + own.whole_size_;
    std::memcpy(out, &own.fraction_, sizeof fraction_);
    return out + own.fraction_size_;
  }

private:
  std::uint64_t whole_ = 0;
  std::uint64_t fraction_ = 0; ///< with its point
  std::uint8_t sign_size_ = 0;
  std::uint8_t whole_size_ = 0;
  std::uint8_t fraction_size_ = 0;
};

} // namespace svgnorm
