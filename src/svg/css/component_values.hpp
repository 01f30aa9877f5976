#pragma once

#include "support/ascii.hpp"
#include "svg/css/length.hpp"
#include "svg/css/tokenizer.hpp"

namespace svgnorm::svg {

/// Tokens at one level of nesting. A block or function stands for all that is in it.
using Components = std::vector<const Token*>;

/// Nesting deeper than this is not looked into, and counts as unknown.
inline constexpr int deepest_css_nesting = 32;

/// Without the white space.
Components components_of(Tokens tokens);

/// The first top-level token that is one of `delims`, or the size.
std::size_t find_delim(Tokens tokens, std::string_view delims);

std::vector<Tokens> split_at_commas(Tokens tokens);
using support::trimmed;
Tokens trimmed(Tokens tokens);

/// In lower case. Empty unless they are one identifier.
inline std::string lone_word_of(Tokens tokens) {
  return tokens.size() == 1 ? tokens[0].word() : "";
}

/// As written, with the comments between the tokens.
std::string_view source_of(Tokens tokens);

/// The address of `url(a)` or `url("a")`.
std::optional<std::string_view> url_of(const Token& token);

/// A number, percentage or dimension, or a calc(), min(), max() or clamp() that can be worked out.
std::optional<Length> quantity_of(const Token& token);

/// A bare zero counts too.
std::optional<double> degrees_of(const Token& token);

} // namespace svgnorm::svg
