#include "rewrite/source/escapes.hpp"

#include "support/ascii.hpp"

#include <array>

namespace svgnorm::rewrite {
namespace {

constexpr std::size_t most_backslashes = 7; // of a string in a string in a string in a string
constexpr std::size_t longest_hole = 200;
constexpr std::size_t longest_gap = 1000;

constexpr auto escaped_quotes =
    std::to_array<std::string_view>({"&quot;", "&apos;", "&#34;", "&#39;", "&#039;", "&#x22;",
                                     "&#x27;", "\\u0022", "\\u0027", "\\x22", "\\x27"});
constexpr auto blank_references =
    std::to_array<std::string_view>({"&#9;", "&#10;", "&#13;", "&#x9;", "&#xa;", "&#xd;"});

constexpr bool is_quote(char c) {
  return c == '"' || c == '\'' || c == '`';
}

constexpr bool is_string(std::string_view closer) {
  return closer != "<" && closer != "]]>";
}

constexpr bool is_backslash(char c) {
  return c == '\\';
}

// A line that goes on after a backslash adds nothing to its string, so a number may span both.
bool parts_tokens(std::string_view text, std::size_t backslash, std::size_t line_end) {
  const std::size_t next = line_end + (text.substr(line_end).starts_with("\r\n") ? 2 : 1);
  const auto is_apart = [](char c) {
    return is_space(c) || c == ',' || is_quote(c) || (is_letter(c) && to_lower(c) != 'e');
  };
  return backslash == 0 || next >= text.size() || is_apart(text[backslash - 1]) ||
         is_apart(text[next]);
}

// Up to the bracket that closes the one at the start.
std::size_t bracketed_size(std::string_view text, char close) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    depth += text[at] == text[0] ? 1 : 0;
    if (text[at] == close && --depth == 0) {
      return at + 1;
    }
  }
  return 0;
}

bool starts_a_joint(std::string_view rest) {
  return rest.starts_with('+') || rest.starts_with(".concat(") || rest.starts_with(". ") ||
         rest.starts_with(".$") || rest.starts_with("..") || rest.starts_with("<<") ||
         rest.starts_with("~ ");
}

// Blanks, comments, and a backslash that joins two lines.
std::size_t after_gap(std::string_view text, std::size_t at) {
  while (true) {
    const std::string_view rest = text.substr(at = skip_spaces(text, at));
    if (rest.starts_with("//") || rest.starts_with('#') || rest.starts_with("/*")) {
      at = skip_past(text, at, rest.starts_with("/*") ? "*/" : "\n");
    } else if (rest.starts_with("\\\n") || rest.starts_with("\\\r")) {
      ++at;
    } else {
      return at;
    }
  }
}

} // namespace

Delimiters delimiters_before(std::string_view text, std::size_t at) {
  const std::string_view before = text.substr(0, at);
  if (before.empty()) {
    return {};
  }
  if (is_quote(before.back())) {
    std::size_t start = at - 1;
    while (start > 0 && at - start <= most_backslashes && is_backslash(text[start - 1])) {
      --start;
    }
    return {before.substr(start), before.substr(start)};
  }
  if (before.back() == ';' || is_digit(before.back())) {
    const auto* const quote =
        find_if(escaped_quotes, [&](std::string_view one) { return before.ends_with(one); });
    return quote != escaped_quotes.end() ? Delimiters{*quote, *quote} : Delimiters{};
  }
  return before.back() == '>'            ? Delimiters{">", "<"}
         : before.ends_with("<![CDATA[") ? Delimiters{"<![CDATA[", "]]>"}
                                         : Delimiters{};
}

std::size_t escaped_blank_at(std::string_view text, std::size_t at) {
  if (text[at] == '&') {
    const auto* const reference = find_if(blank_references, [&](std::string_view one) {
      return starts_ignoring_case(text.substr(at), one);
    });
    return reference != blank_references.end() ? reference->size() : 0;
  }
  const std::size_t end = skip_while(text.substr(0, at + most_backslashes), at, is_backslash);
  if (end == at || end == text.size()) {
    return 0;
  }
  if (text[end] == '\n' || text[end] == '\r') {
    return parts_tokens(text, at, end) ? end - at : 0;
  }
  return text[end] == 'n' || text[end] == 'r' || text[end] == 't' ? end + 1 - at : 0;
}

std::size_t escaped_blank_before(std::string_view text, std::size_t at) {
  const char last = text[at - 1];
  const bool may_end_one = last == ';' || last == 'n' || last == 'r' || last == 't' || last == '\\';
  for (std::size_t size = std::min(at, most_backslashes + 1); may_end_one && size > 0; --size) {
    if (escaped_blank_at(text, at - size) == size) {
      return size;
    }
  }
  return 0;
}

std::string with_plain_blanks(std::string_view data) {
  std::string plain(data);
  for (std::size_t at = 0; at < data.size();) {
    const std::size_t size = escaped_blank_at(data, at);
    plain.replace(at, size, size, ' ');
    at += std::max<std::size_t>(size, 1);
  }
  return plain;
}

std::size_t hole_at(std::string_view text, std::size_t at) {
  const std::string_view rest = text.substr(at, longest_hole);
  if (rest.size() < 2) {
    return 0;
  }
  if (rest[0] == '{' || rest[0] == '<') {
    return bracketed_size(rest, rest[0] == '{' ? '}' : '>');
  }
  if (contains("$#@\\", rest.substr(0, 1)) && (rest[1] == '{' || rest[1] == '(')) {
    const std::size_t size = bracketed_size(rest.substr(1), rest[1] == '{' ? '}' : ')');
    return size == 0 ? 0 : 1 + size;
  }
  if (rest[0] == '$' && is_letter(rest[1])) {
    return skip_while(rest, 1, is_name_char);
  }
  if (rest[0] == '%') {
    const std::size_t end = skip_while(rest, 1, [](char c) { return is_digit(c) || c == '.'; });
    return end < rest.size() && contains("dfgs", rest.substr(end, 1)) ? end + 1 : 0;
  }
  const bool is_left = is_quote(rest[0]) && starts_a_joint(rest.substr(skip_spaces(rest, 1)));
  return is_left ? rest.find(rest[0], 1) + 1 : 0;
}

bool is_continued(std::string_view text, std::size_t at, std::string_view closer) {
  const std::string_view rest = text.substr(at, longest_gap);
  const std::size_t next = after_gap(rest, 0);
  // C, Python and Dart join two strings that stand side by side, and the second may have a prefix.
  const std::size_t quote = skip_while(rest.substr(0, next + 2), next, [](char c) {
    return contains("bfruBFRUL8", {&c, 1});
  });
  return is_string(closer) && (starts_a_joint(rest.substr(next)) ||
                               (next > 0 && rest.substr(quote).starts_with(closer)));
}

std::size_t start_of_next_string(std::string_view text, std::size_t at, std::string_view closer) {
  const std::size_t quote =
      is_string(closer) ? text.substr(0, at + longest_hole).find(closer, at) : npos;
  return quote == npos ? npos : quote + closer.size();
}

} // namespace svgnorm::rewrite
