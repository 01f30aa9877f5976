#include "path/writer.hpp"

#include "path/parser.hpp"

#include <utility>

namespace svgnorm {

void PathWriter::restart(char implied_letter, bool follows_number) {
  length_ = 0;
  implied_letter_ = implied_letter;
  follows_number_ = follows_number;
  follows_fraction_ = false;
}

char* PathWriter::reserve(std::size_t count) {
  if (buffer_.size() < length_ + count) {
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
  if (spelling_ == Spelling::compact) {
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
  const auto is_short = [](const DecimalPoint& value) {
    return ShortNumber::can_spell(value.x) && ShortNumber::can_spell(value.y);
  };
  if (spelling_ == Spelling::compact || !std::all_of(values.begin(), values.end(), is_short)) {
    for (const DecimalPoint& value : values) {
      number(value.x);
      number(value.y);
    }
    return;
  }
  // All are spelled before any is placed, so that none waits for the length of the one before.
  std::size_t count = 0;
  for (const DecimalPoint& value : values) {
    short_numbers_[count++] = ShortNumber(value.x);
    short_numbers_[count++] = ShortNumber(value.y);
  }
  char* out = reserve(count * (1 + ShortNumber::room));
  bool needs_space = follows_number_;
  for (std::size_t i = 0; i < count; ++i) {
    *out = ' ';
    out = short_numbers_[i].write(std::exchange(needs_space, true) ? out + 1 : out);
  }
  length_ = static_cast<std::size_t>(out - buffer_.data());
  follows_number_ = needs_space;
}

} // namespace svgnorm
