#pragma once

#include "svg/path/number.hpp"

#include <span>

namespace svgnorm::svg {

/// Spells commands and numbers, with the separators they need.
class PathWriter {
public:
  explicit PathWriter(Spelling spelling) : spelling_(spelling) {}

  Spelling spelling() const { return spelling_; }
  void set_spelling(Spelling spelling) { spelling_ = spelling; }

  /// Starts new text. In compact spelling `implied_letter` is left out, if it comes first.
  void restart(char implied_letter = 0, bool follows_number = false);
  /// The text goes on after what the last one ended with.
  void restart_adjacent() { length_ = 0; }

  void command(char letter);
  /// Writes the letter even where it could be left out.
  void explicit_command(char letter);
  void number(const Decimal& value);
  void point(const DecimalPoint& value) { points({&value, 1}); }
  void points(std::span<const DecimalPoint> values);

  char implied_letter() const { return implied_letter_; }
  std::string_view text() const { return {buffer_.data(), length_}; }

private:
  char* reserve(std::size_t count);
  /// Writes all of them, or none if a number is not short.
  bool write_short_points(std::span<const DecimalPoint> values);

  Spelling spelling_;
  std::string buffer_;
  std::size_t length_ = 0;
  char implied_letter_ = 0;
  bool follows_number_ = false;
  bool follows_fraction_ = false;
};

} // namespace svgnorm::svg
