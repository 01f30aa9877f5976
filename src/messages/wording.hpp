#pragma once

#include "messages/diagnostic.hpp"
#include "support/format.hpp"

#include <algorithm>

namespace svgnorm {

/// The text of a message, with a `{}` for each of its `Count` details.
template <std::size_t Count>
struct Wording {
  consteval Wording(Code its_code, Severity its_severity, std::string_view its_text)
      : code(its_code), severity(its_severity), text(its_text) {
    if (std::count(text.begin(), text.end(), '{') != Count) {
      throw std::logic_error("the text has another number of details");
    }
  }

  template <typename... Details>
  Remark operator()(const Details&... details) const {
    static_assert(sizeof...(Details) == Count);
    return {code, severity, format_packed(text, fmt::make_format_args(details...))};
  }

  Code code;
  Severity severity;
  std::string_view text;
};

} // namespace svgnorm
