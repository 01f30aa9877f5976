#include "svg/css/path_functions.hpp"

#include "svg/css/component_values.hpp"

namespace svgnorm::svg {
namespace {

std::string_view between_quotes(const Token& string) {
  const bool is_closed = string.raw.size() > 1 && string.raw.back() == string.raw[0];
  return string.raw.substr(1, string.raw.size() - (is_closed ? 2 : 1));
}

void look_into(const Token& function, CssPaths& found) {
  for (const Token* const part : components_of(function.contents())) {
    if (function.is_function("shape") && part->is_ident("arc")) {
      found.shape_arcs.push_back(part->raw);
    } else if (function.is_function("path") && part->type == TokenType::string) {
      found.in_path_functions.push_back(between_quotes(*part));
    } else if (function.is_function("path") && part->is_function("var")) {
      found.has_path_of_variable = true;
    } else if (function.is_function("url") && starts_ignoring_case(part->text, "data:")) {
      found.data_urls.push_back(between_quotes(*part));
    } else if (function.is_function("var") && part->type == TokenType::string) {
      found.in_custom_properties.push_back(between_quotes(*part));
    }
  }
}

} // namespace

CssPaths find_css_paths(std::string_view css) {
  const TokenList list(css);
  CssPaths found;
  const Token* last_name = nullptr;
  for (const Token& token : list.tokens()) {
    if (token.type == TokenType::function) {
      look_into(token, found);
    } else if (token.type == TokenType::url && starts_ignoring_case(token.text, "data:")) {
      found.data_urls.push_back(trimmed(token.raw.substr(token.raw.find('(') + 1)));
    } else if (token.type == TokenType::string && last_name != nullptr &&
               last_name->text.starts_with("--")) {
      found.in_custom_properties.push_back(between_quotes(token));
    }
    if (token.type != TokenType::whitespace && !token.is(':')) {
      last_name = token.type == TokenType::ident ? &token : nullptr;
    }
  }
  return found;
}

} // namespace svgnorm::svg
