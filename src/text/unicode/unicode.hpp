#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace svgnorm::text {

/// The names are those of UAX #9.
enum class BidiClass : std::uint8_t {
  // clang-format off
  l, r, al, en, es, et, an, cs, nsm, bn, b, s, ws, on, lre, lro, rle, rlo, pdf, lri, rli, fsi, pdi
  // clang-format on
};

BidiClass bidi_class_of(char32_t code);

/// The names are those of UAX #14.
enum class LineClass : std::uint8_t {
  // clang-format off
  al, bk, cr, lf, nl, sp, zw, zwj, cm, wj, gl, b2, ba, bb, hy, cb, cl, cp, ex, in, ns, op, qu, is, nu,
  po, pr, sy, eb, em, h2, h3, hl, id, jl, jv, jt, ri, wide_op
  // clang-format on
};

LineClass line_class_of(char32_t code);

/// The same number for the two of a pair: above 0 if it opens, below if it closes. Else 0.
int bracket_of(char32_t code);

// These two are HarfBuzz's.
/// An ISO 15924 tag, or 0 for a character that takes its neighbours' script.
using Script = std::uint32_t;
Script script_of(char32_t code);
bool is_mark(char32_t code);

/// It stands upright in vertical text, by UAX #50.
bool is_upright(char32_t code);

/// One character for one, whatever the language.
char32_t capital_of(char32_t code);
char32_t small_of(char32_t code);

/// Where the user-perceived character at `at` ends. Of UAX #29, it has the rules for marks,
/// joiners, emoji and flags; the shaper keeps syllables together.
std::size_t end_of_cluster(std::u32string_view text, std::size_t at);

/// For each character, whether a line may start with it, by the Unicode Line Breaking Algorithm
/// (UAX #14). Thai and its like break only at spaces.
std::vector<bool> break_places(std::u32string_view text);

/// The same, but between two ASCII characters as Chromium does: it keeps an address in one piece.
std::vector<bool> browser_break_places(std::u32string_view text);

// The Unicode Bidirectional Algorithm, UAX #9, for one paragraph on one line.

/// The embedding level of each character: odd for right to left. One that rule X9 removes gets
/// that of the character before it.
std::vector<std::uint8_t> bidi_levels(std::u32string_view text, bool is_right_to_left);

/// The indices of things with those levels, from left to right.
std::vector<std::size_t> visual_order(std::span<const std::uint8_t> levels);

} // namespace svgnorm::text
