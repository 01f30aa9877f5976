#pragma once

#include "support/edits.hpp"
#include "svg/path/parser.hpp"
#include "svg/path/writer.hpp"

namespace svgnorm::rewrite {

using namespace svg;

/// Puts new text in the place of some segments of a path, and keeps the others reading the same.
class PathSplicer {
public:
  explicit PathSplicer(bool every_letter) : every_letter_(every_letter) {}

  /// Edits go to `edits`, with `offset` added to their positions in `data`.
  void start(std::string_view data, std::size_t offset, Spelling spelling, EditList& edits);

  void keep(const Segment& segment) {
    if (!segment.has_letter && (follows_edit_ || every_letter_)) {
      insert_letter(segment);
    }
    keep_command(segment.letter);
  }
  /// Keeps segments that begin with a letter, the last of which is `letter`.
  void keep_command(char letter) {
    implied_letter_ = repeated_letter(letter);
    follows_edit_ = false;
  }

  /// Call this, write the replacement, then call end_replacement.
  void begin_replacement(const Segment& segment);
  void command(char letter) {
    every_letter_ ? writer_.explicit_command(letter) : writer_.command(letter);
  }
  void points(std::span<const DecimalPoint> points) { writer_.points(points); }
  void end_replacement(const Segment& segment);

  /// Takes the segment out. One that follows it gets its letter.
  void drop(const Segment& segment);

  /// Turns S into C, or T into Q, by writing out the control point that was implied.
  void spell_out_control(const Segment& segment, const DecimalPoint& control);

  /// What follows an error must stay an error, and not join the numbers written before it.
  void keep_broken(const Segment& segment);

  /// The command, in capitals, of the last segment in the output.
  char last_command() const { return to_upper(implied_letter_); }
  bool changed() const { return changed_; }

private:
  std::size_t start_of(const Segment& segment) const;
  void insert_letter(const Segment& segment);
  void replace(std::size_t from, std::size_t to, std::string_view text);

  PathWriter writer_{Spelling::plain};
  bool every_letter_;
  std::string_view data_;
  std::size_t offset_ = 0;
  EditList* edits_ = nullptr;
  char implied_letter_ = 0;
  bool follows_edit_ = false;
  bool changed_ = false;
};

} // namespace svgnorm::rewrite
