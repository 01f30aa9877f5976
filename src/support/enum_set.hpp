#pragma once

#include "support/namespaces.hpp"

#include <cstdint>
#include <initializer_list>

namespace svgnorm::support {

/// A set of the values of an enumeration that has at most 64.
template <typename Enum>
class EnumSet {
public:
  constexpr EnumSet() = default;
  constexpr EnumSet(std::initializer_list<Enum> values) {
    for (const Enum value : values) {
      insert(value);
    }
  }

  constexpr void insert(Enum value) { bits_ |= std::uint64_t{1} << static_cast<int>(value); }
  constexpr void insert_all(EnumSet other) { bits_ |= other.bits_; }
  constexpr bool contains(Enum value) const {
    return ((bits_ >> static_cast<int>(value)) & 1U) != 0;
  }

private:
  std::uint64_t bits_ = 0;
};

} // namespace svgnorm::support
