#pragma once

#include "support/ascii.hpp"

#include <bit>
#include <string>

namespace svgnorm::support {

inline void append_utf8(unsigned code, std::string& out) {
  const int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  const unsigned lead = trailing == 0 ? 0 : 0xFF80U >> trailing;
  out += static_cast<char>(lead | (code >> (6 * trailing)));
  for (int i = trailing - 1; i >= 0; --i) {
    out += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
  }
}

/// Bytes that are not UTF-8 become U+FFFD.
inline std::u32string code_points_of(std::string_view text) {
  std::u32string codes;
  for (std::size_t at = 0; at < text.size();) {
    const auto lead = static_cast<unsigned char>(text[at++]);
    int trailing = std::max(std::countl_one(lead) - 1, 0);
    char32_t code = lead & (trailing == 0 ? 0x7FU : 0x3FU >> trailing);
    for (; trailing > 0 && at < text.size() && is_continuation_byte(text[at]); --trailing) {
      code = code << 6 | (static_cast<unsigned char>(text[at++]) & 0x3FU);
    }
    const bool is_valid = trailing == 0 && lead >> 6 != 2 && code <= 0x10FFFF && code >> 11 != 0x1B;
    codes += is_valid ? code : U'\uFFFD';
  }
  return codes;
}

inline std::string utf8_of(std::u32string_view codes) {
  std::string text;
  for (const char32_t code : codes) {
    append_utf8(code, text);
  }
  return text;
}

} // namespace svgnorm::support
