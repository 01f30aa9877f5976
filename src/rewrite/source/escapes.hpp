#pragma once

#include <string>
#include <string_view>

// How the common languages spell quotes, blanks and holes in a string. None of them is parsed.

namespace svgnorm::rewrite {

/// What stands on both sides of a string, or of an element's text.
struct Delimiters {
  std::string_view opener; ///< empty if there is none
  std::string_view closer;
};

/// Those whose opener ends at `at`.
Delimiters delimiters_before(std::string_view text, std::size_t at);

/// The size of an escape that starts at `at` and stands for a blank, such as `\n`, or 0.
std::size_t escaped_blank_at(std::string_view text, std::size_t at);
/// The same for one that ends at `at`.
std::size_t escaped_blank_before(std::string_view text, std::size_t at);
/// With a space for each byte of those escapes, which keeps every offset.
std::string with_plain_blanks(std::string_view data);

/// The size of a place for a computed value, such as `${x}`, `%d` or `" + x + "`, or 0.
std::size_t hole_at(std::string_view text, std::size_t at);

/// Whether more text is joined to a string whose closer ends at `at`.
bool is_continued(std::string_view text, std::size_t at, std::string_view closer);

/// After such a string, where the next one in the same quotes starts, if that is near. Else npos.
std::size_t start_of_next_string(std::string_view text, std::size_t at, std::string_view closer);

} // namespace svgnorm::rewrite
