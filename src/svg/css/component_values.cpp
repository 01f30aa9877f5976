#include "svg/css/component_values.hpp"

namespace svgnorm::svg {

Components components_of(Tokens tokens) {
  Components components;
  for (std::size_t at = 0; at < tokens.size(); at += tokens[at].extent) {
    if (tokens[at].type != TokenType::whitespace) {
      components.push_back(&tokens[at]);
    }
  }
  return components;
}

std::size_t find_delim(Tokens tokens, std::string_view delims) {
  std::size_t at = 0;
  while (at < tokens.size() &&
         (tokens[at].type != TokenType::delim || !contains(delims, tokens[at].raw))) {
    at += tokens[at].extent;
  }
  return std::min(at, tokens.size());
}

std::vector<Tokens> split_at_commas(Tokens tokens) {
  std::vector<Tokens> parts;
  while (true) {
    const std::size_t comma = find_delim(tokens, ",");
    parts.push_back(trimmed(tokens.first(comma)));
    if (comma == tokens.size()) {
      return parts;
    }
    tokens = tokens.subspan(comma + 1);
  }
}

Tokens trimmed(Tokens tokens) {
  std::size_t begin = tokens.size();
  std::size_t end = tokens.size();
  for (std::size_t at = 0; at < tokens.size(); at += tokens[at].extent) {
    if (tokens[at].type != TokenType::whitespace) {
      begin = std::min(begin, at);
      end = at + tokens[at].extent;
    }
  }
  return tokens.subspan(begin, end - begin);
}

std::string_view source_of(Tokens tokens) {
  if (tokens.empty()) {
    return {};
  }
  const char* const start = tokens.front().raw.data();
  return {start,
          static_cast<std::size_t>(tokens.back().raw.data() - start) + tokens.back().raw.size()};
}

std::optional<std::string_view> url_of(const Token& token) {
  if (token.type == TokenType::url) {
    return token.text;
  }
  const Tokens inside = token.is_function("url") ? trimmed(token.contents()) : Tokens();
  return inside.size() == 1 && inside[0].type == TokenType::string
             ? std::optional(trimmed(inside[0].text))
             : std::nullopt;
}

} // namespace svgnorm::svg
