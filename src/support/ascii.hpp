#pragma once

#include "support/lists.hpp"

#include <algorithm>
#include <string>
#include <string_view>

// Character tests that never depend on the locale.

namespace svgnorm::support {

inline constexpr std::size_t npos = std::string_view::npos;

constexpr bool is_space(char c) {
  return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f';
}
constexpr bool is_digit(char c) {
  return static_cast<unsigned char>(c - '0') < 10;
}
constexpr bool is_lower(char c) {
  return c >= 'a' && c <= 'z';
}
constexpr bool is_upper(char c) {
  return c >= 'A' && c <= 'Z';
}
constexpr bool is_letter(char c) {
  return is_lower(c) || is_upper(c);
}
constexpr bool is_ascii(char c) {
  return static_cast<unsigned char>(c) < 0x80;
}
constexpr bool is_continuation_byte(char c) {
  return (static_cast<unsigned char>(c) >> 6) == 2;
}
constexpr char to_lower(char c) {
  return is_upper(c) ? static_cast<char>(c + 32) : c;
}
constexpr char to_upper(char c) {
  return is_lower(c) ? static_cast<char>(c - 32) : c;
}

/// Of a hexadecimal digit, or -1.
constexpr int hex_value(char c) {
  return is_digit(c)                                ? c - '0'
         : to_lower(c) >= 'a' && to_lower(c) <= 'f' ? to_lower(c) - 'a' + 10
                                                    : -1;
}

/// May be part of a CSS identifier.
constexpr bool is_name_char(char c) {
  return is_letter(c) || is_digit(c) || c == '-' || c == '_' || !is_ascii(c);
}

/// The first position from `at` on whose character fails `test`.
template <typename Test>
constexpr std::size_t skip_while(std::string_view text, std::size_t at, Test test) {
  while (at < text.size() && test(text[at])) {
    ++at;
  }
  return at;
}

constexpr std::size_t skip_spaces(std::string_view text, std::size_t at) {
  return skip_while(text, at, [](char c) { return is_space(c); });
}

/// The start of the run of spaces that ends at `at`.
constexpr std::size_t skip_spaces_back(std::string_view text, std::size_t at) {
  while (at > 0 && is_space(text[at - 1])) {
    --at;
  }
  return at;
}

/// The position just after the next `closer`, or the end of the text.
constexpr std::size_t skip_past(std::string_view text, std::size_t at, std::string_view closer) {
  const std::size_t found = text.find(closer, at);
  return found == npos ? text.size() : found + closer.size();
}

constexpr std::string_view trimmed(std::string_view text) {
  text.remove_prefix(skip_spaces(text, 0));
  return text.substr(0, skip_spaces_back(text, text.size()));
}

/// The size of the UTF-8 byte-order mark that `text` starts with, or 0.
constexpr std::size_t byte_order_mark_size(std::string_view text) {
  return text.starts_with("\xEF\xBB\xBF") ? 3 : 0;
}

constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != npos;
}

constexpr bool equals_ignoring_case(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](char x, char y) { return to_lower(x) == to_lower(y); });
}

constexpr bool starts_ignoring_case(std::string_view text, std::string_view prefix) {
  return equals_ignoring_case(text.substr(0, prefix.size()), prefix);
}

constexpr bool ends_ignoring_case(std::string_view text, std::string_view suffix) {
  return text.size() >= suffix.size() &&
         equals_ignoring_case(text.substr(text.size() - suffix.size()), suffix);
}

/// Whether `word` is among those that spaces separate in `list`.
constexpr bool has_word(std::string_view list, std::string_view word) {
  for (std::size_t at = word.empty() ? npos : list.find(word); at != npos;
       at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || is_space(list[at - 1])) && (end == list.size() || is_space(list[end]))) {
      return std::none_of(word.begin(), word.end(), is_space);
    }
  }
  return false;
}

/// Visits each part of `list` between `separators`, trimmed, but for empty ones.
template <typename Visit>
void for_each_part(std::string_view list, std::string_view separators, const Visit& visit) {
  for (std::size_t at = 0; at < list.size();) {
    const std::size_t end = std::min(list.find_first_of(separators, at), list.size());
    if (const std::string_view part = trimmed(list.substr(at, end - at)); !part.empty()) {
      visit(part);
    }
    at = end + 1;
  }
}

inline constexpr std::string_view spaces = " \n\t\r\f";

inline std::string lowercase(std::string_view text) {
  std::string result(text);
  std::transform(result.begin(), result.end(), result.begin(), to_lower);
  return result;
}

} // namespace svgnorm::support
