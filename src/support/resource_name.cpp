#include "support/resource_name.hpp"

#include "support/format.hpp"
#include "support/utf8.hpp"

#include <utility>

namespace svgnorm::support {
namespace {

constexpr std::string_view java_words =
    "_ abstract assert boolean break byte case catch char class const continue default do double "
    "else enum extends false final finally float for goto if implements import instanceof int "
    "interface long native new null package private protected public return short static strictfp "
    "super switch synchronized this throw throws transient true try void volatile while";

} // namespace

std::string in_android_letters(std::string_view text) {
  std::string name;
  bool has_gap = false;
  char previous = 0;
  for (const char32_t code : code_points_of(text)) {
    const char c = code < 0x80 ? static_cast<char>(code) : '\0';
    const bool is_plain = is_letter(c) || is_digit(c) || c == '_';
    if (code < 0x80 && !is_plain) {
      has_gap = !name.empty();
    } else {
      const bool starts_a_word =
          std::exchange(has_gap, false) || (is_upper(c) && is_lower(previous));
      name += starts_a_word ? "_" : "";
      name += is_plain ? std::string(1, to_lower(c))
                       : formatted("u{:04x}", static_cast<std::uint32_t>(code));
    }
    previous = c;
  }
  return name;
}

std::string android_resource_name(std::string_view text) {
  const std::string name = in_android_letters(text);
  return is_android_resource_name(name) ? name : "ic_" + name;
}

bool is_android_resource_name(std::string_view name) {
  return !name.empty() && !is_digit(name[0]) && !has_word(java_words, name) &&
         all_of(name, [](char c) { return is_lower(c) || is_digit(c) || c == '_'; });
}

} // namespace svgnorm::support
