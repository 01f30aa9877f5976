#pragma once

#include "base/diagnostic.hpp"
#include "base/format.hpp"

#include <algorithm>

namespace svgnorm {

/// The text of a message, with a `{}` for each of its `Count` details.
template <std::size_t Count>
struct Wording {
  consteval Wording(Code its_code, bool as_note, std::string_view its_text)
      : code(its_code), is_note(as_note), text(its_text) {
    if (std::count(text.begin(), text.end(), '{') != Count) {
      throw std::logic_error("the text has another number of details");
    }
  }

  template <typename... Details>
  Remark operator()(const Details&... details) const {
    static_assert(sizeof...(Details) == Count);
    return {code, is_note, format_packed(text, fmt::make_format_args(details...))};
  }

  Code code;
  bool is_note;
  std::string_view text;
};

} // namespace svgnorm
