#include "css/syntax.hpp"

#include "text/ascii.hpp"

namespace svgnorm {
namespace {

bool is_quote(char c) {
  return c == '"' || c == '\'';
}

bool starts_comment(std::string_view css, std::size_t at) {
  return css[at] == '/' && css.substr(at).starts_with("/*");
}

std::size_t skip_blank(std::string_view css, std::size_t at) {
  while (at < css.size() && (is_space(css[at]) || starts_comment(css, at))) {
    at = skip_css_token(css, at);
  }
  return at;
}

} // namespace

std::size_t skip_css_token(std::string_view css, std::size_t at) {
  const char first = css[at];
  if (starts_comment(css, at)) {
    return skip_past(css, at + 2, "*/");
  }
  if (is_quote(first)) {
    for (++at; at < css.size() && css[at] != first;) {
      at += css[at] == '\\' ? 2 : 1;
    }
  } else if (first == '\\') {
    ++at;
  } else if (to_lower(first) == 'u' && starts_ignoring_case(css.substr(at), "url(")) {
    // An address without quotes may hold what would be a comment or a quote elsewhere.
    const std::size_t address = skip_spaces(css, at + 4);
    if (address < css.size() && !is_quote(css[address])) {
      return skip_past(css, address, ")");
    }
  }
  return std::min(at + 1, css.size());
}

std::size_t find_css_delimiter(std::string_view css, std::size_t at, std::string_view stops) {
  for (std::size_t depth = 0; at < css.size(); at = skip_css_token(css, at)) {
    const char c = css[at];
    if (depth == 0 && stops.find(c) != npos) {
      break;
    }
    depth += c == '(' || c == '[' ? 1 : 0;
    depth -= (c == ')' || c == ']') && depth > 0 ? 1 : 0;
  }
  return at;
}

std::string_view css_trimmed(std::string_view css) {
  const std::size_t begin = skip_blank(css, 0);
  std::size_t end = begin;
  for (std::size_t at = begin; at < css.size(); at = skip_blank(css, end)) {
    end = skip_css_token(css, at);
  }
  return css.substr(begin, end - begin);
}

std::optional<CssDeclaration> parse_declaration(std::string_view text) {
  const std::size_t colon = find_css_delimiter(text, 0, ":");
  if (colon == text.size()) {
    return std::nullopt;
  }
  const std::size_t bang = find_css_delimiter(text, colon, "!");
  const CssDeclaration declaration{css_trimmed(text.substr(0, colon)),
                                   css_trimmed(text.substr(colon + 1, bang - colon - 1)),
                                   bang < text.size()};
  const bool is_valid = !declaration.value.empty() &&
                        (!declaration.important ||
                         equals_ignoring_case(css_trimmed(text.substr(bang + 1)), "important"));
  return is_valid ? std::optional(declaration) : std::nullopt;
}

std::vector<CssDeclaration> parse_declarations(std::string_view text) {
  std::vector<CssDeclaration> declarations;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = find_css_delimiter(text, at, ";");
    if (const auto declaration = parse_declaration(text.substr(at, end - at))) {
      declarations.push_back(*declaration);
    }
    at = end + 1;
  }
  return declarations;
}

std::vector<std::string_view> find_path_functions(std::string_view css) {
  std::vector<std::string_view> paths;
  for (std::size_t at = 0; at < css.size(); at = skip_css_token(css, at)) {
    if (css[at] != '(' || at < 4 || !equals_ignoring_case(css.substr(at - 4, 4), "path") ||
        (at > 4 && is_name_char(css[at - 5]))) {
      continue;
    }
    std::size_t quote = skip_blank(css, skip_while(css, skip_blank(css, at + 1), is_letter));
    if (quote < css.size() && css[quote] == ',') { // after a fill rule
      quote = skip_blank(css, quote + 1);
    }
    if (quote < css.size() && is_quote(css[quote])) {
      const std::size_t end = skip_css_token(css, quote);
      if (end > quote + 1 && css[end - 1] == css[quote]) {
        paths.push_back(css.substr(quote + 1, end - quote - 2));
      }
    }
  }
  return paths;
}

std::optional<CssUrl> parse_url(std::string_view value) {
  if (!starts_ignoring_case(value, "url(")) {
    return std::nullopt;
  }
  const std::size_t begin = skip_spaces(value, 4);
  const bool is_quoted = begin < value.size() && is_quote(value[begin]);
  const std::size_t close = value.find(')', is_quoted ? skip_css_token(value, begin) : begin);
  if (close == npos) {
    return std::nullopt;
  }
  const std::string_view address = trimmed(value.substr(begin, close - begin));
  return CssUrl{is_quoted ? address.substr(1, address.size() - 2) : address,
                value.substr(close + 1)};
}

} // namespace svgnorm
