#pragma once

#include "svg/path/number.hpp"

#include <list>
#include <span>
#include <vector>

namespace svgnorm::svg {

/// The tokens of CSS Syntax Level 3, section 4. Punctuation is a `delim`.
enum class TokenType : std::uint8_t {
  ident,
  function,
  at_keyword,
  hash,
  string,
  bad_string,
  url,
  bad_url,
  number,
  percentage,
  dimension,
  whitespace,
  html_comment_mark, ///< CDO or CDC
  delim,
};

struct Token {
  TokenType type = TokenType::delim;
  bool is_identifier = false; ///< for a hash: it can be an id selector
  bool is_closed = false;     ///< for a function or an opening bracket
  /// The tokens of the component value that starts here: for a block, through its closing bracket.
  std::size_t extent = 1;
  std::string_view raw;
  std::string_view text; ///< the name, unit, string or address, with its escapes undone
  Decimal number;

  bool is(char delim) const { return type == TokenType::delim && raw[0] == delim; }
  bool is_ident(std::string_view name) const {
    return type == TokenType::ident && equals_ignoring_case(text, name);
  }
  bool is_function(std::string_view name) const {
    return type == TokenType::function && equals_ignoring_case(text, name);
  }
  /// In lower case. Empty unless it is an identifier.
  std::string word() const { return type == TokenType::ident ? lowercase(text) : ""; }
  /// In lower case. Empty unless it is a function.
  std::string function_name() const { return type == TokenType::function ? lowercase(text) : ""; }
  /// What is inside a function or block. The token must still stand in its list.
  std::span<const Token> contents() const { return {this + 1, extent - (is_closed ? 2 : 1)}; }
};

using Tokens = std::span<const Token>;

/// Blocks are marked by their extent and not nested, so no input can make this recurse.
/// Comments are left out. The text must outlive the list.
class TokenList {
public:
  explicit TokenList(std::string_view css);
  TokenList(const TokenList&) = delete;
  TokenList& operator=(const TokenList&) = delete;

  Tokens tokens() const { return tokens_; }

private:
  std::vector<Token> tokens_;
  std::list<std::string> unescaped_;
};

} // namespace svgnorm::svg
