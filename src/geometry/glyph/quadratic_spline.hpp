#pragma once

#include "geometry/curve.hpp"
#include <optional>

namespace svgnorm::geometry {

/// Quadratics with whole-number points, in the form that TrueType stores: each join lies midway
/// between the controls beside it. With no control it is a line.
struct QuadraticSpline {
  Point start;
  std::vector<Point> controls;
  Point end;

  /// A join that falls between whole numbers is rounded.
  std::vector<Curve> curves() const;
};

/// How far the chords that distances are measured with are from their curves.
inline constexpr double sample_flatness = 0.02;
/// A direction with less of x or y than this is upright or level.
inline constexpr double level_slope = 0.01;

/// A smooth stretch of an outline, along which neither x nor y turns back.
class Span {
public:
  explicit Span(std::span<const Curve> curves);

  Point start() const { return points_.front(); }
  Point end() const { return points_.back(); }
  double length() const { return length_; }

  /// The farthest that the two are from each other.
  double distance_to(const QuadraticSpline& spline) const;

  /// With the fewest controls that keep within `tolerance`, between ends that are rounded already.
  /// Its controls do not turn back either, so its extremes are at its ends.
  QuadraticSpline fit(Point start, Point end, double tolerance) const;

private:
  std::vector<Point> exact_controls(std::size_t count) const;
  std::optional<QuadraticSpline> rounded_fit(QuadraticSpline spline, double tolerance) const;
  void relax(std::vector<Point>& controls, std::size_t index) const;

  std::vector<Point> points_;
  std::vector<Point> directions_;
  double length_ = 0;
  std::vector<double> efforts_; ///< how many quadratics it takes up to there, but for a factor
};

/// Whether x and y each keep to one way, from the start through the controls to the end.
bool is_monotone(const QuadraticSpline& spline);

/// A span of an outline, with the spline that stands for it.
struct FittedSpan {
  Span truth;
  QuadraticSpline spline;
  double tolerance = 0;
};

using GlyphContour = std::vector<FittedSpan>;

/// Moves points, within the tolerance, until the splines neither cross nor touch. False if some
/// still do.
bool part_splines(std::vector<GlyphContour>& contours);

} // namespace svgnorm::geometry
