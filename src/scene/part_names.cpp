#include "scene/part_names.hpp"
#include "support/ascii.hpp"
#include "support/format.hpp"
#include "support/utf8.hpp"
#include "text/unicode/unicode.hpp"

#include <utility>

namespace svgnorm {
namespace {

constexpr std::size_t longest_part_name = 60; // in bytes; a file's whole name may have 255

// Some file systems take these, and the letter before, for one letter with an accent.
bool combines(char32_t code) {
  return (code >= 0x300 && code < 0x370) || (code >= 0x1100 && code < 0x1200) || code == 0x3099 ||
         code == 0x309A;
}

bool suits_a_name(char32_t code) {
  if (code < 0x80) {
    return is_name_char(static_cast<char>(code));
  }
  const bool is_unseen =
      (code >= 0x2000 && code < 0x2070) || code == 0x3000 || code == 0xFEFF || code >= 0xE0000;
  return code >= 0xC0 && !is_unseen && (code < 0xFFF0 || code > 0xFFFF);
}

bool is_device(const std::string& name) {
  const std::string lowered = lowercase(name);
  return has_word("con prn aux nul", lowered) ||
         (lowered.size() == 4 && has_word("com lpt", lowered.substr(0, 3)) && is_digit(lowered[3]));
}

std::u32string folded(std::string_view name) {
  std::u32string codes = code_points_of(name);
  for (char32_t& code : codes) {
    code = small_of(capital_of(code));
  }
  return codes;
}

} // namespace

std::string PartNamer::name_for(std::string_view text) {
  std::string stem;
  bool has_gap = false;
  for (const char32_t code : code_points_of(text)) {
    if (!suits_a_name(code) || (code == '-' && stem.empty())) {
      has_gap = !stem.empty();
    } else if (!combines(code) && stem.size() < longest_part_name) {
      stem += std::exchange(has_gap, false) ? "_" : "";
      append_utf8(code, stem);
    }
  }
  stem = stem.empty() ? "other" : is_device(stem) ? stem + "_" : stem;
  std::string name = stem;
  for (std::size_t copy = 2; !taken_.insert(folded(name)).second; ++copy) {
    name = formatted("{}_{}", stem, copy);
  }
  return name;
}

} // namespace svgnorm
