#pragma once

#include "geometry/box.hpp"
#include "svg/path/parser.hpp"

namespace svgnorm::svg {

/// A segment in absolute coordinates, with H, V, S and T spelled out.
struct AbsoluteSegment {
  char command = 0; ///< M, L, C, Q, A or Z
  DecimalPoint start;
  std::array<DecimalPoint, 3> points; ///< the control points, then the end
  std::size_t count = 0;

  const DecimalPoint& end() const { return points[count - 1]; }
  /// The line or Bézier curve, with its start at the origin.
  Cubic from_origin() const;
};

/// Follows the current point through a path, in exact decimals.
class Pen {
public:
  /// Goes to where `other` is, as if nothing had been drawn.
  void restart_at(const Pen& other) {
    current_ = other.current_;
    subpath_start_ = other.subpath_start_;
    drawn_.command = 0;
  }
  /// Moves past the segment, and says what it draws. The answer lasts until the next call.
  const AbsoluteSegment& draw(const Segment& segment);
  /// A faster draw. A smooth curve right after it is drawn as if nothing came before.
  void skip(const Segment& segment);

private:
  DecimalPoint current_;
  DecimalPoint subpath_start_;
  AbsoluteSegment drawn_;
};

/// Gives nothing for an arc that is drawn as a line.
std::optional<CenterArc> arc_of(const Segment& segment, const AbsoluteSegment& drawn);

struct PathExtent {
  Box bounds;
  /// Least over the arcs of larger radius x min(1, sweep), which the default bound scales with.
  double smallest_arc = INFINITY;
  /// False if a point is too large, or an arc too extreme, to compute with.
  bool is_in_range = true;
  /// A subpath has no length, so its caps and markers face along the x axis.
  bool has_dot = false;
  bool has_error = false;
};

PathExtent extent_of(std::string_view data, const Affine& map = {},
                     PathSyntax syntax = PathSyntax::svg);

/// What a path's markers need to stay as they are.
struct MarkedVertices {
  bool has_mid = false; ///< so a new joint would get one
  // These follow the path's direction, which a line that stands for a curve does not keep.
  bool turns_at_start = false;
  bool turns_at_mid = false;
  bool turns_at_end = false;

  bool any() const { return has_mid || turns_at_start || turns_at_end; }
};

} // namespace svgnorm::svg
