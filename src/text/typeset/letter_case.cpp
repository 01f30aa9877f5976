#include "support/ascii.hpp"
#include "text/fonts/typeface.hpp"
#include "text/typeset/text_block.hpp"
#include "text/unicode/unicode.hpp"

namespace svgnorm::text {
namespace {

constexpr char32_t dotted_capital_i = 0x130;
constexpr char32_t dotless_i = 0x131;

bool is_word_letter(char32_t code) {
  return script_of(code) != 0 || is_mark(code);
}

// An apostrophe between letters parts no words.
bool starts_word_after(std::u32string_view text) {
  const char32_t last = text.empty() ? U' ' : text.back();
  const bool is_inside = std::u32string_view(U"'\u2019\u00B7").find(last) != npos &&
                         text.size() > 1 && is_word_letter(text[text.size() - 2]);
  return !is_inside && !is_word_letter(last) && last != '_' && !(last >= '0' && last <= '9');
}

// Greek in capitals has no accents, but for the word "or".
std::u32string_view greek_capital(char32_t capital, bool is_alone) {
  constexpr std::u32string_view accented =
      U"\u0386\u0388\u0389\u038A\u038C\u038E\u038F\u0390\u03B0";
  constexpr std::u32string_view plain = U"\u0391\u0395\u0397\u0399\u039F\u03A5\u03A9\u03AA\u03AB";
  const std::size_t at = accented.find(capital);
  return at == npos || (is_alone && capital == 0x389) ? std::u32string_view() : plain.substr(at, 1);
}

// Those of Unicode's SpecialCasing.txt that Latin text meets.
std::u32string_view capitals_of(char32_t code) {
  constexpr std::array ligatures{U"FF", U"FI", U"FL", U"FFI", U"FFL", U"ST", U"ST"};
  constexpr char32_t first_ligature = 0xFB00;
  return code == 0xDF                               ? U"SS"
         : code - first_ligature < ligatures.size() ? ligatures.at(code - first_ligature)
                                                    : U"";
}

} // namespace

void append_in_case(std::u32string_view characters, svg::LetterCase letter_case,
                    std::string_view language, std::u32string& text) {
  const std::string code_of_language = lowercase(language.substr(0, language.find('-')));
  const bool is_turkic = has_word("tr az", code_of_language);
  for (std::size_t at = 0; at < characters.size(); ++at) {
    const char32_t code = characters[at];
    const auto ends_word = [&] {
      return at + 1 == characters.size() || !is_word_letter(characters[at + 1]);
    };
    if (letter_case == svg::LetterCase::upper) {
      const std::u32string_view special =
          code_of_language == "el"
              ? greek_capital(capital_of(code), starts_word_after(text) && ends_word())
              : capitals_of(code);
      const char32_t capital = is_turkic && code == 'i' ? dotted_capital_i : capital_of(code);
      text += special.empty() ? std::u32string_view(&capital, 1) : special;
    } else if (letter_case == svg::LetterCase::lower && code == 0x3A3) {
      text += !starts_word_after(text) && ends_word() ? U'\u03C2' : U'\u03C3';
    } else if (letter_case == svg::LetterCase::lower) {
      text += is_turkic && code == 'I' ? dotless_i : small_of(code);
    } else {
      text += letter_case == svg::LetterCase::capitalized && starts_word_after(text)
                  ? capital_of(code)
                  : code;
    }
  }
}

} // namespace svgnorm::text
