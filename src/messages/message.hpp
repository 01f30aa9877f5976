#pragma once

#include "messages/codes.hpp"
#include "support/errors.hpp"
#include "support/position.hpp"

#include <optional>

namespace svgnorm::messages {

enum class Severity : std::uint8_t {
  note,    ///< tells of a doubt or a precaution, and is no fault under --strict
  warning, ///< the result is the nearest that can be had
  error,   ///< one with a code is a refusal, which --allow overrules
};

/// Something that the user should know. `wordings.hpp` makes those that have a code.
struct Message {
  Phrase text;
  std::optional<Code> code = {};
  Severity severity = Severity::error;
  std::size_t offset = npos; ///< in the text that is converted
  Position position = {};    ///< of the offset, once the conversion is over

  Message at(std::size_t place) && {
    offset = place;
    return std::move(*this);
  }

  friend bool operator==(const Message& a, const Message& b) {
    return a.offset == b.offset && a.text == b.text;
  }
  friend bool operator<(const Message& a, const Message& b) {
    return a.offset != b.offset ? a.offset < b.offset : a.text.text() < b.text.text();
  }
};

} // namespace svgnorm::messages
