#pragma once

#include "svg/css/text_style.hpp"

namespace svgnorm {

/// Appends the characters as text-transform has them in that language. What `text` holds so far
/// tells where a word starts.
void append_in_case(std::u32string_view characters, LetterCase letter_case,
                    std::string_view language, std::u32string& text);

} // namespace svgnorm
