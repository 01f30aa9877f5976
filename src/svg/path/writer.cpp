#include "svg/path/writer.hpp"

#include "svg/path/parser.hpp"
#include "svg/path/short_number.hpp"

#include <utility>

namespace svgnorm::svg {

void PathWriter::restart(char implied_letter, bool follows_number) {
  length_ = 0;
  implied_letter_ = implied_letter;
  follows_number_ = follows_number;
  follows_fraction_ = false;
}

inline char* PathWriter::reserve(std::size_t count) {
  if (buffer_.size() < length_ + count) [[unlikely]] {
    buffer_.resize(2 * (length_ + count) + 256);
  }
  return buffer_.data() + length_;
}

void PathWriter::command(char letter) {
  if (spelling_ == Spelling::plain || letter != implied_letter_ || to_upper(letter) == 'Z') {
    explicit_command(letter);
  }
}

void PathWriter::explicit_command(char letter) {
  *reserve(1) = letter;
  ++length_;
  implied_letter_ = repeated_letter(letter);
  follows_number_ = false;
}

void PathWriter::number(const Decimal& value) {
  char* const gap = reserve(1 + longest_spelling(value));
  *gap = ' ';
  char* const start = follows_number_ ? gap + 1 : gap;
  char* end = write_number(start, value, spelling_);
  if (spelling_ != Spelling::plain) {
    const bool separates_itself = *start == '-' || (*start == '.' && follows_fraction_);
    follows_fraction_ = std::find(start, end, '.') != end;
    if (start != gap && separates_itself) {
      end = std::copy(start, end, gap);
    }
  }
  length_ = static_cast<std::size_t>(end - buffer_.data());
  follows_number_ = true;
}

void PathWriter::points(std::span<const DecimalPoint> values) {
  if (spelling_ != Spelling::plain || !write_short_points(values)) {
    for (const DecimalPoint& value : values) {
      number(value.x);
      number(value.y);
    }
  }
}

bool PathWriter::write_short_points(std::span<const DecimalPoint> values) {
  char* out = reserve(2 * values.size() * (1 + short_number_room));
  bool needs_space = follows_number_;
  for (const DecimalPoint& value : values) {
    *out = ' ';
    out = write_short_number(std::exchange(needs_space, true) ? out + 1 : out, value.x);
    if (out == nullptr) {
      return false;
    }
    *out = ' ';
    out = write_short_number(out + 1, value.y);
    if (out == nullptr) {
      return false;
    }
  }
  length_ = static_cast<std::size_t>(out - buffer_.data());
  follows_number_ = needs_space;
  return true;
}

} // namespace svgnorm::svg
