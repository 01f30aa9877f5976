#pragma once

#include "arc/recent_arcs.hpp"
#include "messages/message.hpp"
#include "rewrite/path/conversion_log.hpp"
#include "rewrite/path/splicer.hpp"
#include "rewrite/path/splitter.hpp"
#include "svg/path/pen.hpp"

#include <atomic>

namespace svgnorm::rewrite {

/// Counts the pieces made for one input, across threads, and stops at a limit.
class PieceAllowance {
public:
  explicit PieceAllowance(std::size_t input_bytes) : limit_(least_limit + input_bytes) {}

  void spend(std::size_t pieces);
  /// One with the same limit, of which nothing is spent.
  PieceAllowance renewed() const { return PieceAllowance(limit_ - least_limit); }

private:
  static constexpr std::size_t least_limit = 5'000'000;

  std::size_t limit_;
  std::atomic<std::size_t> spent_ = 0;
};

/// One path to rewrite.
struct PathTask {
  std::string_view data;
  std::size_t offset = 0; ///< added to every position that comes out
  PathSyntax syntax = PathSyntax::svg;
  bool must_be_short = false; ///< whatever spelling was asked for
  arc::Tolerance tolerance = {};
  /// Set to apply a transform, whose result must be in range (see extent_of), or for generated
  /// data. Every segment is then printed anew.
  std::optional<Affine> transform = std::nullopt;
  bool is_exact = true; ///< false if the numbers came from a unit conversion
  MarkedVertices marked = {};
  /// For keyframes: the least count for each converted segment, raised to the counts used, or one
  /// of these two.
  std::vector<std::size_t>* matched_counts = nullptr;
  static constexpr std::size_t held_by_marker = SIZE_MAX;
  static constexpr std::size_t held_by_morph = SIZE_MAX - 1;
  ConversionLog* log = nullptr;
  const PathPart* part = nullptr; ///< null for all of `data`
};

/// Curves that stay as written, since the picture would change without them.
struct HeldCurves {
  enum class Cause : std::uint8_t { markers, morph, text };

  std::size_t arcs = 0;
  std::size_t beziers = 0;
  Cause cause = Cause::markers;

  bool any() const { return arcs + beziers > 0; }
};

struct PathResult {
  bool changed = false;
  HeldCurves held;
  bool has_error = false;
  std::size_t arcs = 0;   ///< converted
  std::size_t curves = 0; ///< Bézier curves converted
  std::size_t pieces = 0; ///< made from both
  std::size_t arcs_left = 0;
  std::vector<messages::Message> messages;
};

/// Whether segments of that command become pieces.
bool is_converted(char command, arc::CurveKind kind);

/// Rewrites path after path, reusing its memory.
class PathRewriter {
public:
  PathRewriter(const arc::PathOptions& options, PieceAllowance& allowance)
      : options_(options), allowance_(allowance), splicer_(options.absolute) {}

  /// Throws InputError if the accuracy asked for cannot be had.
  PathResult rewrite(const PathTask& task, EditList& edits);
  /// Pieces are charged in bulk, so that threads seldom meet. Call this after the last path.
  void settle_allowance();

private:
  void rewrite_arcs(PathParser& parser, const PathPart& part);
  void rewrite_segment(const Segment& segment);
  void require_precision() const;
  bool is_rounded(const Segment& segment) const;
  bool suits_android(const Segment& segment) const;
  bool is_raised(const AbsoluteSegment& drawn) const {
    return options_.raises_quads && drawn.command == 'Q';
  }
  void keep(const Segment& segment, const AbsoluteSegment& drawn);
  void respell(const Segment& segment, const AbsoluteSegment& drawn);
  void convert(const Segment& segment, const AbsoluteSegment& drawn);
  void write_pieces(const Segment& segment, bool from_start, const DecimalPoint& end);
  void count_conversion(const AbsoluteSegment& drawn);
  void leave(const Segment& segment, const AbsoluteSegment& drawn);
  bool turns_a_marker(const Segment& segment) const;
  void hold(const Segment& segment, const AbsoluteSegment& drawn, HeldCurves::Cause cause);
  std::size_t* next_matched_count();
  Printed printed(const AbsoluteSegment& drawn, std::size_t index) const;
  bool writes_relative(const Segment& segment) const;
  void move_to(const AbsoluteSegment& drawn, const Printed& end);

  const arc::PathOptions& options_;
  PieceAllowance& allowance_;
  PathSplicer splicer_;
  arc::Pieces pieces_;
  arc::RoundedPoints rounded_;
  arc::RecentArcs recent_arcs_;
  std::array<DecimalPoint, 3> written_; ///< for one command

  // The state of the path at hand.
  const PathTask* task_ = nullptr;
  PathResult result_;
  Segment segment_;
  Pen pen_;
  std::optional<PointPrinter> printer_;
  Printed current_;
  Printed subpath_start_;
  char previous_command_ = 0;
  bool has_just_held_an_arc_ = false;
  std::size_t matched_segments_ = 0;
  std::size_t unspent_pieces_ = 0;
};

} // namespace svgnorm::rewrite
