#pragma once

#include "geometry/decimal.hpp"
#include "support/ascii.hpp"
#include "support/errors.hpp"

#include <optional>

namespace svgnorm::svg {

/// One command with its numbers, as written. Offsets are into the path data.
struct Segment {
  char letter = 0;           ///< for an implicit repeat, the letter it stands for
  bool has_letter = false;   ///< false for an implicit repeat
  std::size_t gap_begin = 0; ///< where the previous segment ended
  std::size_t begin = 0;
  std::size_t end = 0;
  std::array<Decimal, 7> numbers;

  char command() const { return static_cast<char>(letter & ~0x20); } ///< in capitals
  bool is_relative() const { return (letter & 0x20) != 0; }
  std::size_t numbers_begin() const { return begin + (has_letter ? 1 : 0); }
};

inline constexpr auto argument_counts = [] {
  std::array<signed char, 256> counts{};
  counts.fill(-1);
  for (const std::string_view entry :
       {"M2", "L2", "H1", "V1", "C6", "S4", "Q4", "T2", "A7", "Z0"}) {
    for (const char letter : {entry[0], to_lower(entry[0])}) {
      counts[static_cast<unsigned char>(letter)] = static_cast<signed char>(entry[1] - '0');
    }
  }
  return counts;
}();

/// How many numbers follow a letter, or -1 if it is no command.
constexpr int argument_count(char letter) {
  return argument_counts[static_cast<unsigned char>(letter)];
}

/// The letter that numbers stand for when they follow this command without one.
constexpr char repeated_letter(char letter) {
  return letter == 'M' ? 'L' : letter == 'm' ? 'l' : letter;
}

/// Android reads an arc's flags as it does any number, and takes all but 0 for 1. But data that was
/// copied from SVG may have them packed, so a command that SVG can read is read as SVG does. With
/// no move first, Android starts at the origin.
enum class PathSyntax : std::uint8_t { svg, android };

/// In bytes. aapt2 puts STRING_TOO_LARGE in the place of a longer one, and the app then crashes.
inline constexpr std::size_t longest_android_string = 32767;

struct SyntaxError {
  std::size_t offset;
  std::string text;
};

/// Yields the segments that a renderer draws: all of them, or those before the first error.
class PathParser {
public:
  /// Each end of the part that it reads is an end of the data, or stands before a command letter.
  explicit PathParser(std::string_view data, PathSyntax syntax = PathSyntax::svg,
                      std::size_t begin = 0, std::size_t end = npos)
      : whole_(data), data_(data.substr(0, end)), syntax_(syntax), position_(begin),
        previous_letter_(begin == 0 ? '\0' : 'Z') {}

  /// At an error it returns false, and `segment` tells where the broken one begins.
  bool next(Segment& segment);

  /// Passes over well-formed segments without reading their numbers, never past an arc.
  /// Returns the last command letter passed, or 0 if it passed none.
  char skim();

  /// Where the last segment ended.
  std::size_t position() const { return position_; }
  /// The next character that is no space, or 0.
  char peek() const {
    const std::size_t at = skip_spaces(data_, position_);
    return at < data_.size() ? data_[at] : '\0';
  }

  const std::optional<SyntaxError>& error() const { return error_; }

private:
  bool fail(const char* at, std::string_view expected);

  std::string_view whole_;
  std::string_view data_;
  PathSyntax syntax_;
  std::size_t position_ = 0;
  char previous_letter_ = 0;
  bool has_numbers_for_flags_ = false;
  std::optional<SyntaxError> error_;
};

/// The commands in capitals, one for each segment. Paths can morph if these are equal.
std::string command_sequence(std::string_view data, PathSyntax syntax = PathSyntax::svg);

} // namespace svgnorm::svg
