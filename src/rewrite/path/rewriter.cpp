#include "rewrite/path/rewriter.hpp"

#include "messages/wordings.hpp"

namespace svgnorm::rewrite {
namespace {

// Whether a smooth curve after `previous` mirrors its control point.
bool mirrors(char smooth, char previous) {
  return previous == smooth || previous == (smooth == 'S' ? 'C' : 'Q');
}

std::string_view numbers_of(const Segment& segment, std::string_view data) {
  return data.substr(segment.numbers_begin(), segment.end - segment.numbers_begin());
}

bool is_in_range(const AbsoluteSegment& drawn) {
  for (std::size_t i = 0; i < drawn.count; ++i) {
    const DecimalPoint& point = drawn.points[i];
    if (std::max(point.x.exponent, point.y.exponent) >= 200 && !is_finite(point.to_point())) {
      return false;
    }
  }
  return true;
}

} // namespace

void PieceAllowance::spend(std::size_t pieces) {
  if (pieces != 0 && (spent_ += pieces) > limit_) {
    throw InputError(phrase("the result needs more than {} pieces, the limit for a file of this "
                            "size: use a larger {} or {}",
                            limit_, Flag{"tolerance"}, Flag{"step"}));
  }
}

PathResult PathRewriter::rewrite(const PathTask& task, EditList& edits) {
  task_ = &task;
  result_ = {};
  static constexpr PathPart whole;
  const PathPart& part = task.part != nullptr ? *task.part : whole;
  pen_.restart_at(part.pen);
  current_ = subpath_start_ = {};
  previous_command_ = 0;
  has_just_held_an_arc_ = false;
  matched_segments_ = 0;
  printer_.reset();
  if (task.transform || (options_.absolute && options_.precision)) {
    printer_.emplace(task.data, task.transform.value_or(Affine{}), task.is_exact, options_,
                     task.tolerance);
  }
  const bool is_short = task.must_be_short || options_.spelling != Spelling::plain;
  splicer_.start(
      task.data, task.offset,
      task.syntax == PathSyntax::android && is_short ? Spelling::tight : options_.spelling, edits);

  PathParser parser(task.data, task.syntax, part.begin, part.end);
  if (!printer_ && changes_only_arcs(options_)) {
    rewrite_arcs(parser, part);
  } else {
    while (parser.next(segment_)) {
      rewrite_segment(segment_);
    }
  }
  if (parser.error() && trimmed(task.data) != "none") {
    splicer_.keep_broken(segment_);
    result_.has_error = true;
    result_.messages.push_back(
        messages::bad_path_kept(parser.error()->text).at(task.offset + parser.error()->offset));
  }
  result_.changed = splicer_.changed();
  return std::move(result_);
}

void PathRewriter::settle_allowance() {
  allowance_.spend(std::exchange(unspent_pieces_, 0));
}

// The usual job, which does as little as it can for the segments that stay.
void PathRewriter::rewrite_arcs(PathParser& parser, const PathPart& part) {
  const std::size_t skim_from =
      task_->log != nullptr && task_->log->needs_positions
          ? npos
          : part.begin +
                end_of_absolute_arcs(task_->data.substr(part.begin, part.end - part.begin));
  while (true) {
    if (parser.position() >= skim_from &&
        (previous_command_ != 'A' || to_upper(parser.peek()) != 'S')) {
      if (const char letter = parser.skim()) {
        splicer_.keep_command(letter);
        previous_command_ = to_upper(letter);
      }
    }
    if (!parser.next(segment_)) {
      return;
    }
    const char command = segment_.command();
    if (command == 'A' || (command == 'S' && previous_command_ == 'A')) {
      rewrite_segment(segment_);
    } else {
      pen_.skip(segment_);
      splicer_.keep(segment_);
      previous_command_ = command;
    }
  }
}

void PathRewriter::require_precision() const {
  if (options_.precision && task_->tolerance.is_requested) {
    arc::require_precision_for(*options_.precision, task_->tolerance.distance);
  }
}

bool PathRewriter::is_rounded(const Segment& segment) const {
  const auto count = static_cast<std::size_t>(argument_count(segment.letter));
  return !printer_ || std::all_of(segment.numbers.begin(), segment.numbers.begin() + count,
                                  [&](const Decimal& number) {
                                    return number.exponent >= -options_.precision.value_or(0);
                                  });
}

// Its lint refuses .5 and 5e-4, which crash some devices.
bool PathRewriter::suits_android(const Segment& segment) const {
  if (task_->syntax != PathSyntax::android) {
    return true;
  }
  const std::string_view numbers = numbers_of(segment, task_->data);
  bool is_in_whole_part = false;
  bool has_point = false;
  for (const char c : numbers) {
    if (to_lower(c) == 'e' || (c == '.' && !is_in_whole_part)) {
      return false;
    }
    has_point = c == '.' || (has_point && is_digit(c));
    is_in_whole_part = is_digit(c) && !has_point;
  }
  return true;
}

bool is_converted(char command, arc::CurveKind kind) {
  return command == 'A' || (command == 'C' && kind != arc::CurveKind::cubic) ||
         (command == 'Q' && kind == arc::CurveKind::line);
}

bool PathRewriter::writes_relative(const Segment& segment) const {
  return segment.is_relative() && !options_.absolute;
}

void PathRewriter::rewrite_segment(const Segment& segment) {
  const AbsoluteSegment& drawn = pen_.draw(segment);
  if (!printer_) {
    current_.at = drawn.start;
  }
  const bool is_plain_absolute = segment.letter == drawn.command;
  // Where it starts with no direction, another spelling could turn the marker after that arc.
  const bool follows_held_arc = std::exchange(has_just_held_an_arc_, false);
  const bool is_a_dot =
      follows_held_arc && drawn.start == drawn.end() && task_->matched_counts == nullptr;
  const bool keeps_spelling =
      is_a_dot || (follows_held_arc && (segment.command() == 'S' || segment.command() == 'T'));
  try {
    if (is_a_dot && drawn.command == 'A') {
      hold(segment, drawn, HeldCurves::Cause::markers);
    } else if (is_converted(drawn.command, options_.method.kind) || is_raised(drawn)) {
      convert(segment, drawn);
    } else if (!task_->transform &&
               (!options_.absolute || keeps_spelling ||
                (is_plain_absolute && is_rounded(segment) && suits_android(segment)))) {
      keep(segment, drawn);
    } else if (is_in_range(drawn)) {
      respell(segment, drawn);
    } else {
      leave(segment, drawn);
    }
  } catch (InputError& error) {
    error.offset = task_->offset + segment.begin;
    throw;
  }
  previous_command_ = segment.command();
  if (unspent_pieces_ > 10'000) {
    settle_allowance();
  }
}

void PathRewriter::move_to(const AbsoluteSegment& drawn, const Printed& end) {
  if (!printer_) { // then points are printed as the pen has them
    return;
  }
  current_ = drawn.command == 'Z' ? subpath_start_ : end;
  if (drawn.command == 'M') {
    subpath_start_ = end;
  }
}

void PathRewriter::keep(const Segment& segment, const AbsoluteSegment& drawn) {
  const char command = segment.command();
  if ((command == 'S' || command == 'T') && mirrors(command, splicer_.last_command()) &&
      !mirrors(command, previous_command_)) {
    splicer_.spell_out_control(segment, segment.is_relative() ? DecimalPoint{} : drawn.start);
  } else {
    splicer_.keep(segment);
  }
  if (task_->log != nullptr && printer_ && drawn.command != 'M') { // its start may be rounded
    const Printed first = drawn.command == 'Z' ? subpath_start_ : Printed{drawn.points[0], {}};
    task_->log->add_rounding(
        drawn, task_->transform.value_or(Affine{}), current_,
        std::array{first, Printed{drawn.points[1], {}}, Printed{drawn.points[2], {}}});
  }
  move_to(drawn, {drawn.end(), {}});
}

void PathRewriter::leave(const Segment& segment, const AbsoluteSegment& drawn) {
  result_.arcs_left += drawn.command == 'A' ? 1 : 0;
  result_.messages.push_back(
      messages::uncomputable_segment(drawn.command == 'A' ? "arc" : "segment")
          .at(task_->offset + segment.begin));
  keep(segment, drawn);
}

bool PathRewriter::turns_a_marker(const Segment& segment) const {
  const MarkedVertices& marked = task_->marked;
  const std::string_view rest = task_->data.substr(segment.end);
  const std::size_t after = rest.find_first_not_of(", \t\r\n");
  const char next = after == npos ? 'Z' : to_upper(rest[after]);
  if (options_.method.kind != arc::CurveKind::line) {
    // Chromium points a marker between an arc and a smooth curve in a way of its own.
    return marked.turns_at_mid && segment.command() == 'A' && (next == 'S' || next == 'T');
  }
  // In a closed subpath, the first and the last marker follow both of its ends.
  const bool is_first = previous_command_ == 'M';
  const bool is_last = next == 'Z';
  const bool may_close = (is_first || is_last) && rest.find_first_of("Zz") != npos;
  return marked.turns_at_mid || (marked.turns_at_start && (is_first || may_close)) ||
         (marked.turns_at_end && (is_last || may_close));
}

void PathRewriter::hold(const Segment& segment, const AbsoluteSegment& drawn,
                        HeldCurves::Cause cause) {
  const bool is_arc = drawn.command == 'A';
  result_.arcs_left += is_arc ? 1 : 0;
  has_just_held_an_arc_ = is_arc;
  ++(is_arc ? result_.held.arcs : result_.held.beziers);
  result_.held.cause = std::max(result_.held.cause, cause);
  // A smooth curve must not mirror what stands for the one before it.
  if (!is_arc && (options_.absolute || segment.command() != drawn.command)) {
    respell(segment, drawn);
  } else {
    keep(segment, drawn);
  }
}

Printed PathRewriter::printed(const AbsoluteSegment& drawn, std::size_t index) const {
  const DecimalPoint& source = drawn.points[index];
  if (!printer_) {
    return {source, {}};
  }
  const DecimalPoint at = printer_->printed(source);
  return {at, printer_->error_of(source, at)};
}

void PathRewriter::respell(const Segment& segment, const AbsoluteSegment& drawn) {
  if (printer_) {
    require_precision();
  }
  const bool relative = writes_relative(segment);
  const bool closes = drawn.command == 'Z';
  const char command = drawn.command == 'A' ? 'L' : drawn.command;
  splicer_.begin_replacement(segment);
  splicer_.command(relative ? to_lower(command) : command);
  std::array<Printed, 3> points;
  for (std::size_t i = 0; i < drawn.count; ++i) {
    points[i] = closes ? subpath_start_ : printed(drawn, i);
    written_[i] = relative ? points[i].at - current_.at : points[i].at;
  }
  splicer_.points(std::span(written_).first(closes ? 0 : drawn.count));
  splicer_.end_replacement(segment);
  if (task_->log != nullptr && drawn.command != 'M') {
    task_->log->add_rounding(drawn, task_->transform.value_or(Affine{}), current_, points);
  }
  move_to(drawn, points[drawn.count - 1]);
}

std::size_t* PathRewriter::next_matched_count() {
  std::vector<std::size_t>* const counts = task_->matched_counts;
  if (counts == nullptr) {
    return nullptr;
  }
  counts->resize(std::max(counts->size(), ++matched_segments_), 1);
  return &(*counts)[matched_segments_ - 1];
}

void PathRewriter::convert(const Segment& segment, const AbsoluteSegment& drawn) {
  std::size_t* const matched_count = is_raised(drawn) ? nullptr : next_matched_count();
  const bool is_arc = drawn.command == 'A';
  if (matched_count != nullptr && *matched_count >= PathTask::held_by_morph) {
    hold(segment, drawn,
         *matched_count == PathTask::held_by_morph ? HeldCurves::Cause::morph
                                                   : HeldCurves::Cause::markers);
    return;
  }
  // Then the pieces depend on nothing but the arc's own numbers and the tolerance.
  const bool may_recur = is_arc && writes_relative(segment) && !printer_ &&
                         task_->syntax == PathSyntax::svg && task_->log == nullptr &&
                         matched_count == nullptr && !task_->marked.any();
  if (may_recur && is_in_range(drawn) &&
      recent_arcs_.find(numbers_of(segment, task_->data), task_->tolerance, rounded_)) {
    write_pieces(segment, true, drawn.end());
    count_conversion(drawn);
    return;
  }
  const std::optional<CenterArc> arc = is_arc ? arc_of(segment, drawn) : std::nullopt;
  if ((arc && !arc->is_finite()) || !is_in_range(drawn)) {
    leave(segment, drawn);
    return;
  }
  // In a keyframe even a straight arc needs curves, to match the other keyframes.
  if (is_arc && !arc && matched_count == nullptr) {
    ++result_.arcs;
    if (task_->syntax == PathSyntax::android && drawn.start == drawn.end()) { // it draws no dot
      splicer_.drop(segment);
      return;
    }
    ++result_.pieces;
    respell(segment, drawn);
    return;
  }
  arc::SourceCurve source = arc ? arc::SourceCurve(*arc) : arc::SourceCurve(drawn.from_origin());
  if (task_->transform) {
    source = arc::mapped_linearly(source, *task_->transform);
  }
  const Printed end = printed(drawn, drawn.count - 1);
  arc::PieceRequest request{.tolerance = task_->tolerance, .ends_error = 0, .least_count = {}};
  if (printer_) {
    request.ends_error = std::max(length(current_.error), length(end.error));
  }
  if (matched_count != nullptr) {
    request.least_count = *matched_count;
  }
  if (is_arc && !arc) {
    arc::cut_line(std::get<Cubic>(source).p3, options_.method.kind, *matched_count,
                  task_->tolerance.distance, pieces_);
  } else {
    require_precision();
    arc::cut_into_pieces(source, options_, request, pieces_);
  }

  const bool is_straight = is_arc && !arc;
  if (task_->marked.any() && ((task_->marked.has_mid && pieces_.count > 1) ||
                              ((!is_straight || options_.method.kind != arc::CurveKind::line) &&
                               turns_a_marker(segment)))) {
    if (matched_count != nullptr) {
      *matched_count = PathTask::held_by_marker;
    }
    hold(segment, drawn, HeldCurves::Cause::markers);
    return;
  }

  // Points are printed as base + rounded offset. An absolute point is rounded as a whole, unless
  // the segment is so far from the origin that a double could not hold the digits it needs.
  const Point start = writes_relative(segment) ? Point{} : current_.at.to_point();
  const double distance = std::max(std::abs(start.x), std::abs(start.y));
  if (!std::isfinite(2 * (distance + pieces_.size))) {
    leave(segment, drawn);
    return;
  }
  const bool from_start = writes_relative(segment) || distance > 1e11 * std::abs(pieces_.room);
  const Point shift = (from_start ? Point{} : start) - current_.error;
  arc::round_pieces(pieces_, options_, shift, rounded_);
  write_pieces(segment, from_start, end.at);

  if (may_recur) {
    recent_arcs_.store(rounded_);
  }
  if (task_->log != nullptr) {
    task_->log->add_pieces(source, pieces_, rounded_, shift, current_, end);
  }
  if (matched_count != nullptr) {
    *matched_count = pieces_.count;
  }
  count_conversion(drawn);
  move_to(drawn, end);
}

void PathRewriter::count_conversion(const AbsoluteSegment& drawn) {
  ++(drawn.command == 'A' ? result_.arcs : result_.curves);
  result_.pieces += rounded_.count;
  unspent_pieces_ += rounded_.count;
}

void PathRewriter::write_pieces(const Segment& segment, bool from_start, const DecimalPoint& end) {
  const bool relative = writes_relative(segment);
  const char command = arc::letter_of(options_.method.kind);
  const std::size_t degree = arc::degree_of(options_.method.kind);
  splicer_.begin_replacement(segment);
  // Differences of rounded positions, so the relative pieces add up to the end exactly.
  std::array<std::int64_t, 2> joint{};
  for (std::size_t first = 0; first <= rounded_.digits.size(); first += degree) {
    const bool is_last = first + degree > rounded_.digits.size();
    splicer_.command(relative ? to_lower(command) : command);
    for (std::size_t i = 0; i < degree - (is_last ? 1 : 0); ++i) {
      const auto [x, y] = rounded_.digits[first + i];
      written_[i] = rounded_.point_of({x - joint[0], y - joint[1]});
      if (from_start && !relative) {
        written_[i] = current_.at + written_[i];
      }
    }
    if (is_last) {
      DecimalPoint& last = written_[degree - 1];
      last = relative ? end - current_.at : end;
      if (relative && first > 0) {
        last = last - rounded_.point_of(joint);
      }
    } else if (relative) {
      joint = rounded_.digits[first + degree - 1];
    }
    splicer_.points(std::span(written_).first(degree));
  }
  splicer_.end_replacement(segment);
}

} // namespace svgnorm::rewrite
