#include "support/ascii.hpp"
#include "support/enum_set.hpp"
#include "text/unicode/unicode.hpp"

namespace svgnorm::text {
namespace {

using enum LineClass;
using Classes = EnumSet<LineClass>;

constexpr Classes hard_breaks{bk, cr, lf, nl};
constexpr Classes letters{al, hl};
constexpr Classes openers{op, wide_op};
constexpr Classes affixes{pr, po};
constexpr Classes hangul{jl, jv, jt, h2, h3};
constexpr Classes ideographs{id, eb, em};

/// What stands before a place. Marks count as the character that they are on.
struct Behind {
  LineClass last = wj;
  LineClass before_last = wj;
  LineClass before_spaces = wj;
  bool is_in_number = false;    ///< digits, and what may part them
  bool is_after_number = false; ///< the same, and perhaps a closing bracket
  bool has_half_a_flag = false;

  void pass(LineClass next) {
    is_after_number = next == nu || (is_in_number && Classes{sy, is, cl, cp}.contains(next));
    is_in_number = is_after_number && next != cl && next != cp;
    has_half_a_flag = next == ri && !has_half_a_flag;
    before_last = last;
    last = next;
    before_spaces = next == sp ? before_spaces : next;
  }
};

// LB11 to LB17, which also hold across spaces.
bool is_bound(const Behind& behind, LineClass next) {
  const LineClass held = behind.before_spaces;
  return next == wj || behind.last == wj || behind.last == gl ||
         (next == gl && !Classes{sp, ba, hy}.contains(behind.last)) ||
         Classes{cl, cp, ex, is, sy}.contains(next) || openers.contains(held) ||
         (held == qu && openers.contains(next)) || ((held == cl || held == cp) && next == ns) ||
         (held == b2 && next == b2);
}

// LB23 to LB25, with the tailoring for numbers of section 8.2.
bool joins_number(const Behind& behind, LineClass next, LineClass after) {
  const LineClass last = behind.last;
  return (letters.contains(last) && (next == nu || affixes.contains(next))) ||
         ((last == nu || affixes.contains(last)) && letters.contains(next)) ||
         (last == pr && ideographs.contains(next)) || (ideographs.contains(last) && next == po) ||
         (affixes.contains(last) &&
          (next == nu || ((openers.contains(next) || next == hy) && after == nu))) ||
         ((last == hy || behind.is_in_number) && next == nu) ||
         (behind.is_after_number && affixes.contains(next));
}

// LB26 and LB27.
bool joins_hangul(LineClass last, LineClass next) {
  return (last == jl && hangul.contains(next) && next != jt) ||
         ((last == jv || last == h2) && (next == jv || next == jt)) ||
         ((last == jt || last == h3) && next == jt) || (hangul.contains(last) && next == po) ||
         (last == pr && hangul.contains(next));
}

// LB21 and LB22, and LB28 to LB30b.
bool joins_word(const Behind& behind, LineClass next) {
  const LineClass last = behind.last;
  return Classes{ba, hy, ns, in}.contains(next) || last == bb ||
         (behind.before_last == hl && (last == hy || last == ba)) || (last == sy && next == hl) ||
         ((letters.contains(last) || last == is) && letters.contains(next)) ||
         ((letters.contains(last) || last == nu) && next == op) ||
         (last == cp && (letters.contains(next) || next == nu)) ||
         (behind.has_half_a_flag && next == ri) || (last == eb && next == em);
}

bool may_break(const Behind& behind, LineClass next, LineClass after, bool follows_joiner) {
  if (hard_breaks.contains(behind.last)) {
    return behind.last != cr || next != lf;
  }
  if (hard_breaks.contains(next) || next == sp || next == zw) {
    return false;
  }
  if (behind.before_spaces == zw) {
    return true;
  }
  if (follows_joiner || is_bound(behind, next)) {
    return false;
  }
  if (behind.last == sp || behind.last == qu || next == qu) {
    return behind.last == sp;
  }
  return behind.last == cb || next == cb ||
         !(joins_word(behind, next) || joins_number(behind, next, after) ||
           joins_hangul(behind.last, next));
}

bool breaks_ascii(char32_t earlier, char last, char next) {
  if (last == '-' && is_digit(next)) { // else it is a minus
    return earlier < 0x80 &&
           (is_letter(static_cast<char>(earlier)) || is_digit(static_cast<char>(earlier)));
  }
  if (last == '-' || last == '?') {
    return !contains(last == '-' ? "!$),./:;?]}" : "!\"'),./:;?]}", {&next, 1});
  }
  return contains("(<[{", {&next, 1}) && contains("!\"#%&)*+,.:;=>\\]|}~", {&last, 1});
}

} // namespace

std::vector<bool> break_places(std::u32string_view text) {
  std::vector<bool> places(text.size());
  Behind behind;
  bool follows_joiner = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const LineClass own = line_class_of(text[at]);
    const bool is_a_mark = own == cm || own == zwj;
    if (!is_a_mark || at == 0 || hard_breaks.contains(behind.last) || behind.last == sp ||
        behind.last == zw) {
      const LineClass next = is_a_mark ? al : own;
      places[at] =
          at > 0 && may_break(behind, next, at + 1 < text.size() ? line_class_of(text[at + 1]) : bk,
                              follows_joiner);
      behind.pass(next);
    }
    follows_joiner = own == zwj;
  }
  return places;
}

std::vector<bool> browser_break_places(std::u32string_view text) {
  std::vector<bool> places = break_places(text);
  const auto is_plain = [](char32_t code) { return code > ' ' && code < 0x7F; };
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (is_plain(text[at - 1]) && is_plain(text[at])) {
      places[at] = breaks_ascii(at > 1 ? text[at - 2] : U' ', static_cast<char>(text[at - 1]),
                                static_cast<char>(text[at]));
    } else if (text[at - 1] == ' ' && text[at] != ' ' && text[at] != '\n') {
      places[at] = true;
    }
  }
  return places;
}

} // namespace svgnorm::text
