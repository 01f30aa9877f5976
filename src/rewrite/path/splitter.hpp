#pragma once

#include "arc/options.hpp"
#include "svg/path/pen.hpp"

namespace svgnorm::rewrite {

using namespace svg;

/// A stretch of path data that is rewritten just as it would be within the whole, unless there is
/// an error before it.
struct PathPart {
  std::size_t begin = 0;
  std::size_t end = npos;
  Pen pen = {}; ///< as it is at `begin`, if anything from there on depends on that
};

/// Whether only arcs change, so that the other segments need not be read.
constexpr bool changes_only_arcs(const arc::PathOptions& options) {
  return !options.absolute && !options.raises_quads && options.method.kind == arc::CurveKind::cubic;
}

/// If only arcs change, nothing after this position depends on the current point.
std::size_t end_of_absolute_arcs(std::string_view data);

/// Cuts long SVG path data, which gets no transform, into parts for several threads.
class PathSplitter {
public:
  /// With a precision, each absolute point is rounded with regard to the one before.
  static bool can_split(const arc::PathOptions& options) {
    return !(options.absolute && options.precision);
  }

  PathSplitter(std::string_view data, const arc::PathOptions& options, std::size_t part_size);

  bool is_at_end() const { return next_.begin == data_.size(); }
  PathPart next();

private:
  std::size_t cut_after(std::size_t begin) const;

  std::string_view data_;
  std::size_t part_size_;
  std::string_view starting_letters_;
  std::size_t pen_needed_before_;
  PathPart next_;
};

} // namespace svgnorm::rewrite
