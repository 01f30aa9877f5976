#pragma once

#include "geometry/chords.hpp"
#include "geometry/outline/edge.hpp"

#include <array>

namespace svgnorm::geometry {

/// The true curve behind some edges: a curve itself, or the offset of one.
struct Source {
  Curve curve;
  double offset = 0; ///< to the right, with y pointing up, before `map`
  Affine map = {};   ///< only for an offset

  Point at(double t) const;
  /// Of length 1, along the curve or against it.
  Point axis(double t) const;
};

/// The grid and the curves that a series of set operations share. Regions stay in chords until
/// the last one is done, so errors do not add up.
class Plane {
public:
  /// What is rebuilt from this plane stays within `tolerance` of the true edges.
  Plane(double tolerance, double flatness)
      : tolerance_(tolerance), flatness_(flatness),
        steps_per_unit_(grid_steps_per_flatness / flatness),
        step_(flatness / grid_steps_per_flatness) {}

  /// One whose grid has this step.
  static Plane on_grid(double step) {
    return {step * grid_steps_per_flatness, step * grid_steps_per_flatness};
  }

  double tolerance() const { return tolerance_; }
  /// How far a chord may be from its curve.
  double flatness() const { return flatness_; }

  /// Throws OutlineLimit for a point that is too far out.
  GridPoint snapped(Point point) const;
  Point unsnapped(GridPoint point) const {
    return Point{static_cast<double>(point.x), static_cast<double>(point.y)} * step_;
  }
  /// Of the grid.
  double step() const { return step_; }

  SourceId add(const Source& source);
  const Source& source(SourceId id) const {
    return id < first_own_ ? parent_->source(id) : sources_[id - first_own_];
  }
  bool is_line(SourceId id) const { return id == no_source || source(id).curve.is_line(); }
  /// Throws OutlineLimit once the plane has made too many.
  void count_chords(double count);
  double chords() const { return chords_; }

  /// A plane on the same grid, for another thread. It can work on this one's regions too, as long
  /// as no curve is added here.
  Plane fork() const;
  /// Takes over the curves of a fork, for the region that it has made.
  Region adopted(const Plane& fork, Region region);

  /// How far the curve may be from the edge, beyond the flatness of any chord, in steps of the
  /// grid.
  static std::int64_t bulge_of(const Edge& edge) {
    return edge.chords == 1 ? 0
                            : std::int64_t{edge.chords} * edge.chords *
                                  static_cast<std::int64_t>(grid_steps_per_flatness);
  }
  /// A coarse chord is so much longer than it bulges that its curve keeps to its direction.
  static constexpr double least_length_in_bulges = 9;
  /// Of a coarse chord.
  std::array<Edge, 2> halves_of(const Edge& coarse) const;

  /// Only set operations, `bounds_of` and `curves_of` understand coarse chords.
  bool draws_coarsely = false;

private:
  // Each operation may bend an edge by a few steps, and one may go through a dozen.
  static constexpr double grid_steps_per_flatness = 64;

  double tolerance_;
  double flatness_;
  double steps_per_unit_;
  double step_;
  const Plane* parent_ = nullptr;
  SourceId first_own_ = 0; ///< those before it are the parent's
  std::vector<Source> sources_;
  double chords_ = 0;
};

/// Draws connected edges.
class Tracer {
public:
  Tracer(Plane& plane, std::vector<Edge>& edges, int winding)
      : plane_(plane), edges_(edges), winding_(static_cast<std::int8_t>(winding)) {}

  /// The next point starts a new loop.
  void lift() { is_down_ = false; }
  void line_to(Point point, SourceId source = no_source, double t_from = 0, double t_to = 1,
               std::size_t chords = 1) {
    line_to(plane_.snapped(point), source, t_from, t_to, chords);
  }
  /// With a line to its start, if that is elsewhere.
  void draw(const Curve& curve);
  void close();

private:
  void line_to(GridPoint point, SourceId source, double t_from, double t_to, std::size_t chords);
  void draw_finely(const Curve& curve, SourceId source, std::size_t count);
  void draw_coarsely(const Curve& curve, SourceId source, std::size_t count);

  Plane& plane_;
  std::vector<Edge>& edges_;
  std::int8_t winding_;
  bool is_down_ = false;
  GridPoint first_;
  GridPoint current_;
};

/// Each point counts by its winding number.
double area_of(const Plane& plane, const Region& region);
double perimeter_of(const Plane& plane, const Region& region);
ChordIndex index_of(const Plane& plane, const Region& region);
Box bounds_of(const Plane& plane, const Region& region);
bool lies_within(const Plane& plane, const Region& region, const Box& box);
/// The resolved region of an upright box.
Region frame_of(const Plane& plane, const Box& box);

/// Every contour closed, as a fill closes it. The loops may cross, and wind either way.
Region chords_of(Plane& plane, const Path& path, const Affine& map);

} // namespace svgnorm::geometry
