#include "svg/path/parser.hpp"

#include "support/format.hpp"
#include "svg/path/number.hpp"

namespace svgnorm::svg {
namespace {

const char* after_spaces(const char* at, const char* end) {
  while (at != end && *at <= ' ' && is_space(*at)) {
    ++at;
  }
  return at;
}

const char* after_any_separator(const char* at, const char* end) {
  at = after_spaces(at, end);
  return at != end && *at == ',' ? after_spaces(at + 1, end) : at;
}

// One space or comma, or none, is skipped without a branch that depends on which.
[[gnu::always_inline]] inline const char* after_separator(const char* at, const char* end) {
  if (end - at > 1) [[likely]] {
    const char* const next = at + (static_cast<int>(*at == ' ') | static_cast<int>(*at == ','));
    if (*next > ',') [[likely]] {
      return next;
    }
  }
  return after_any_separator(at, end);
}

// Whether the numbers up to the next command are whole arcs, with flags as SVG has them.
bool holds_svg_arcs(const char* at, const char* end) {
  std::size_t count = 0;
  for (Decimal number; (at = after_any_separator(at, end)) != end && starts_number(*at); ++count) {
    const bool is_flag = count % 7 == 3 || count % 7 == 4;
    at = !is_flag ? read_number(at, end, number) : *at == '0' || *at == '1' ? at + 1 : nullptr;
    if (at == nullptr) {
      return false;
    }
  }
  return count % 7 == 0;
}

// Null unless seven numbers follow.
const char* read_android_arc(const char* at, const char* end, Segment& segment) {
  for (std::size_t i = 0; i < 7 && at != nullptr; ++i) {
    at = read_number(after_any_separator(at, end), end, segment.numbers[i]);
  }
  for (const std::size_t flag : {3U, 4U}) {
    segment.numbers[flag] = {segment.numbers[flag].is_zero() ? 0 : 1, 0};
  }
  return at;
}

} // namespace

bool PathParser::fail(const char* at, std::string_view expected) {
  const auto offset = static_cast<std::size_t>(at - data_.data());
  const std::string_view rest = whole_.substr(offset);
  error_ = {offset, formatted("expected {}, found {}", expected,
                              rest.empty() ? "the end" : excerpt(rest.substr(0, 12)))};
  return false;
}

bool PathParser::next(Segment& segment) {
  const char* const begin = data_.data();
  const char* const end = begin + data_.size();
  const bool follows_number = argument_count(previous_letter_) > 0;

  // Like browsers, this takes a comma between a number and the next command.
  const char* at = begin + position_;
  at = follows_number ? after_separator(at, end) : after_spaces(at, end);
  if (at == end) {
    return false;
  }
  segment.gap_begin = position_;
  segment.begin = static_cast<std::size_t>(at - begin);
  segment.has_letter = argument_count(*at) >= 0;
  segment.letter = segment.has_letter ? *at : repeated_letter(previous_letter_);
  if (previous_letter_ == 0 && segment.command() != 'M' &&
      !(syntax_ == PathSyntax::android && segment.has_letter)) {
    return fail(at, "M or m");
  }
  if (!segment.has_letter && !(follows_number && starts_number(*at))) {
    return fail(at, "a command");
  }
  at += segment.has_letter ? 1 : 0;

  const auto count = static_cast<std::size_t>(argument_count(segment.letter));
  if (count == 7 && syntax_ == PathSyntax::android && segment.has_letter) {
    has_numbers_for_flags_ = !holds_svg_arcs(at, end);
  }
  const char* const android_end =
      count == 7 && has_numbers_for_flags_ ? read_android_arc(at, end, segment) : nullptr;
  at = android_end != nullptr ? android_end : at;
  for (std::size_t i = 0; i < count && android_end == nullptr; ++i) {
    at = i == 0 ? after_spaces(at, end) : after_separator(at, end);
    if (count == 7 && (i == 3 || i == 4)) {
      if (at == end || (*at != '0' && *at != '1')) {
        return fail(at, "an arc flag (0 or 1)");
      }
      segment.numbers[i] = {*at++ - '0', 0};
    } else if (const char* const after = read_number(at, end, segment.numbers[i])) {
      at = after;
    } else {
      return fail(at, at != end && starts_number(*at) ? "a finite number" : "a number");
    }
  }
  position_ = segment.end = static_cast<std::size_t>(at - begin);
  previous_letter_ = segment.letter;
  return true;
}

std::string command_sequence(std::string_view data, PathSyntax syntax) {
  std::string commands;
  PathParser parser(data, syntax);
  for (Segment segment; parser.next(segment);) {
    commands += segment.command();
  }
  return commands;
}

} // namespace svgnorm::svg
