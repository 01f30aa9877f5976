#pragma once

#include "messages/codes.hpp"
#include "support/ascii.hpp"

#include <stdexcept>

namespace svgnorm {

enum class Severity : std::uint8_t {
  note,    ///< tells of a doubt or a precaution, and is no fault under --strict
  warning, ///< the result is the nearest that can be had
  refusal, ///< an error, unless --allow names its code
};

/// Something that the user should know. `messages.hpp` makes them.
struct Remark {
  Code code;
  Severity severity;
  std::string text;

  friend bool operator==(const Remark&, const Remark&) = default;
};

/// A remark on the text at `offset`.
struct Warning : Remark {
  std::size_t offset;

  friend bool operator==(const Warning&, const Warning&) = default;
  friend bool operator<(const Warning& a, const Warning& b) {
    return a.offset != b.offset ? a.offset < b.offset : a.text < b.text;
  }
};

/// Stops the work on one input. `offset` is npos where the fault has no position.
struct InputError : std::runtime_error {
  explicit InputError(const std::string& message, std::size_t where = npos)
      : std::runtime_error(message), offset(where) {}

  std::size_t offset;
};

/// Both count from 1. A column counts characters, not bytes. Line 0 means no position.
struct Position {
  std::size_t line = 0;
  std::size_t column = 0;
};

/// Turns offsets into positions, in one pass over the text as long as they do not decrease.
class PositionFinder {
public:
  explicit PositionFinder(std::string_view text) : text_(text) {}

  Position at(std::size_t offset);

private:
  std::string_view text_;
  std::size_t offset_ = 0;
  Position position_{1, 1};
};

} // namespace svgnorm
