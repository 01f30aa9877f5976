#pragma once

#include "support/ascii.hpp"

namespace svgnorm::support {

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

} // namespace svgnorm::support
