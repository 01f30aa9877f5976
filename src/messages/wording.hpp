#pragma once

#include "messages/message.hpp"

#include <algorithm>

namespace svgnorm::messages {

/// The text of a message, with a `{}` for each of its `Count` details, and a `{flag}` for each of
/// the options that it names.
template <std::size_t Count>
struct Wording {
  consteval Wording(Code its_code, Severity its_severity, std::string_view its_text,
                    Flag first = {}, Flag second = {})
      : code(its_code), severity(its_severity), text(its_text), flags{first, second} {
    if (static_cast<std::size_t>(std::count(text.begin(), text.end(), '{')) !=
        Count + !first.name.empty() + !second.name.empty()) {
      throw std::logic_error("the text has another number of details or flags");
    }
  }

  template <typename... Details>
  Message operator()(const Details&... details) const {
    static_assert(sizeof...(Details) == Count);
    return {Phrase::filled(text, std::array<Phrase, Count>{Phrase(details)...}, flags), code,
            severity};
  }

  Code code;
  Severity severity;
  std::string_view text;
  std::array<Flag, 2> flags;
};

} // namespace svgnorm::messages
