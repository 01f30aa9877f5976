#include "text/unicode/unicode.hpp"
#include "text/unicode/unicode_tables.hpp"
#include <algorithm>
#include <span>

namespace svgnorm::text {
namespace {

constexpr char32_t joiner = 0x200D;

unsigned value_at(std::span<const unicode::Step> steps, char32_t code) {
  return std::upper_bound(steps.begin(), steps.end(), code << 8 | 0xFF)[-1] & 0xFF;
}

char32_t in_other_case(std::span<const unicode::CaseRun> runs, char32_t code) {
  const auto run = std::partition_point(
      runs.begin(), runs.end(), [&](const unicode::CaseRun& one) { return one.last < code; });
  const bool is_mapped =
      run != runs.end() && run->first <= code && (code - run->first) % run->stride == 0;
  return is_mapped ? code + static_cast<char32_t>(run->shift) : code;
}

bool is_flag_letter(char32_t code) {
  return code >= 0x1F1E6 && code <= 0x1F1FF;
}

bool extends_a_cluster(char32_t code) {
  const bool is_skin_tone = code >= 0x1F3FB && code <= 0x1F3FF;
  const bool is_tag = code >= 0xE0020 && code <= 0xE007F;
  return code >= 0x300 &&
         (code == joiner || code == 0x200C || is_skin_tone || is_tag || is_mark(code));
}

} // namespace

BidiClass bidi_class_of(char32_t code) {
  return static_cast<BidiClass>(value_at(unicode::bidi_steps, code));
}

LineClass line_class_of(char32_t code) {
  constexpr char32_t first_syllable = 0xAC00;
  constexpr char32_t endings = 28; // the first of which is none
  const auto found = static_cast<LineClass>(value_at(unicode::line_steps, code));
  return found == LineClass::h2 && (code - first_syllable) % endings != 0 ? LineClass::h3 : found;
}

int bracket_of(char32_t code) {
  if (code == 0x2329 || code == 0x232A) { // canonically the same as these
    code += 0x3008 - 0x2329;
  }
  for (const auto& [opening, closing] : unicode::bracket_pairs) {
    if (code == opening || code == closing) {
      return static_cast<int>(opening) * (code == opening ? 1 : -1);
    }
  }
  return 0;
}

bool is_upright(char32_t code) {
  return value_at(unicode::upright_steps, code) != 0;
}

char32_t capital_of(char32_t code) {
  return in_other_case(unicode::upper_runs, code);
}

char32_t small_of(char32_t code) {
  return in_other_case(unicode::lower_runs, code);
}

std::size_t end_of_cluster(std::u32string_view text, std::size_t at) {
  std::size_t end = at + 1;
  if (end < text.size() && is_flag_letter(text[at]) && is_flag_letter(text[end])) {
    ++end;
  }
  while (end < text.size() &&
         (extends_a_cluster(text[end]) ||
          (text[end - 1] == joiner && value_at(unicode::picture_steps, text[end]) != 0))) {
    ++end;
  }
  return end;
}

} // namespace svgnorm::text
