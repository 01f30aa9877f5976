#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// As much of CSS's syntax as svgnorm needs. Results are views into the text that was passed.

namespace svgnorm {

/// The position after the comment, string, escape or single character at `at`.
std::size_t skip_css_token(std::string_view css, std::size_t at);

/// The first of `stops` from `at` on that is outside comments, strings and brackets, or the size.
std::size_t find_css_delimiter(std::string_view css, std::size_t at, std::string_view stops);

/// Without the spaces and comments around it.
std::string_view css_trimmed(std::string_view css);

struct CssDeclaration {
  std::string_view name;
  std::string_view value; ///< without "!important"
  bool important = false;
};

std::optional<CssDeclaration> parse_declaration(std::string_view text);
std::vector<CssDeclaration> parse_declarations(std::string_view text);

/// The path data in each path() function.
std::vector<std::string_view> find_path_functions(std::string_view css);

struct CssUrl {
  std::string_view address;
  std::string_view rest; ///< what follows, such as a fallback colour
};

/// Reads a value that starts with url().
std::optional<CssUrl> parse_url(std::string_view value);

} // namespace svgnorm
