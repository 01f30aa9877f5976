#include "rewrite/path/splicer.hpp"

namespace svgnorm::rewrite {

void PathSplicer::start(std::string_view data, std::size_t offset, Spelling spelling,
                        EditList& edits) {
  writer_.set_spelling(spelling);
  data_ = data;
  offset_ = offset;
  edits_ = &edits;
  implied_letter_ = 0;
  follows_edit_ = false;
  changed_ = false;
}

// A comma may come before an implicit repeat, but not before a letter. Line breaks stay.
std::size_t PathSplicer::start_of(const Segment& segment) const {
  if (segment.has_letter) {
    return segment.begin;
  }
  const std::string_view gap = data_.substr(segment.gap_begin, segment.begin - segment.gap_begin);
  if (gap == " " && writer_.spelling() != Spelling::plain) {
    return segment.gap_begin;
  }
  return segment.gap_begin + std::min(gap.find(','), gap.size());
}

void PathSplicer::replace(std::size_t from, std::size_t to, std::string_view text) {
  edits_->replace(offset_ + from, to - from, text);
  changed_ = true;
}

void PathSplicer::insert_letter(const Segment& segment) {
  const std::size_t start = start_of(segment);
  replace(start, std::min(start + 1, segment.begin), {&segment.letter, 1});
}

void PathSplicer::begin_replacement(const Segment& segment) {
  const std::size_t start = start_of(segment);
  if (follows_edit_ && start == segment.gap_begin) {
    writer_.restart_adjacent();
  } else {
    writer_.restart(implied_letter_, start == segment.gap_begin);
  }
}

void PathSplicer::end_replacement(const Segment& segment) {
  const std::size_t start = start_of(segment);
  if (writer_.text() != data_.substr(start, segment.end - start)) {
    replace(start, segment.end, writer_.text());
  }
  implied_letter_ = writer_.implied_letter();
  follows_edit_ = true;
}

void PathSplicer::drop(const Segment& segment) {
  replace(start_of(segment), segment.end, " ");
  follows_edit_ = true;
  writer_.restart(implied_letter_);
}

void PathSplicer::spell_out_control(const Segment& segment, const DecimalPoint& control) {
  const char command = segment.command() == 'S' ? 'C' : 'Q';
  writer_.restart();
  writer_.explicit_command(segment.is_relative() ? to_lower(command) : command);
  writer_.point(control);
  const std::size_t numbers = segment.numbers_begin();
  const bool is_separated =
      is_space(data_[numbers]) || (data_[numbers] == '-' && writer_.spelling() != Spelling::plain);
  replace(start_of(segment), numbers, std::string(writer_.text()) + (is_separated ? "" : " "));
  implied_letter_ = writer_.implied_letter();
  follows_edit_ = true;
  writer_.restart(implied_letter_, true);
}

void PathSplicer::keep_broken(const Segment& segment) {
  if (!follows_edit_ || segment.has_letter || segment.command() == 'Z') {
    return;
  }
  if (starts_number(data_[segment.begin])) {
    insert_letter(segment);
  } else if (segment.begin == segment.gap_begin && to_lower(data_[segment.begin]) == 'e') {
    replace(segment.begin, segment.begin, " ");
  }
}

} // namespace svgnorm::rewrite
