#include "outline/plane.hpp"

#include "outline/limits.hpp"

namespace svgnorm {

Point Source::at(double t) const {
  if (offset == 0) {
    return curve.at(t);
  }
  const Point way = curve.direction(t);
  return map.map(curve.at(t) + Point{way.y, -way.x} * offset);
}

Point Source::axis(double t) const {
  const Point way = map.map_vector(curve.direction(t));
  return way == Point{} ? way : way / length(way);
}

GridPoint Plane::snapped(Point point) const {
  point = point * steps_per_unit_;
  if (!(std::abs(point.x) < largest_grid_coordinate &&
        std::abs(point.y) < largest_grid_coordinate)) {
    throw OutlineLimit("a shape is too large, beside the tolerance, to be outlined or cut");
  }
  return {std::llrint(point.x), std::llrint(point.y)};
}

SourceId Plane::add(const Source& source) {
  sources_.push_back(source);
  return static_cast<SourceId>(sources_.size() - 1);
}

void Plane::count_chords(double count) {
  chords_ += count;
  if (!(chords_ <= max_chords)) {
    throw OutlineLimit(max_chords, "chords; a larger --tolerance needs fewer");
  }
}

void Tracer::line_to(GridPoint point, SourceId source, double t_from, double t_to) {
  if (!is_down_) {
    first_ = point;
    is_down_ = true;
  } else if (point != current_) {
    edges_.push_back({current_, point, t_from, t_to, source, winding_});
  }
  current_ = point;
}

void Tracer::draw(const Curve& curve) {
  const double chords = curve.chord_count(plane_.flatness());
  plane_.count_chords(chords);
  const SourceId source = plane_.add({curve});
  const auto count = static_cast<std::size_t>(chords);
  const auto& [start, tangent, inward, end] = curve.points;
  const bool is_arc = curve.kind == Curve::Kind::arc;
  // An arc is stepped by turning, as (sine, 1 - cosine), which keeps the digits of a flat one.
  const double half = is_arc ? maths::sin(curve.sweep / chords / 2) : 0;
  const Point step{is_arc ? maths::sin(curve.sweep / chords) : 0, 2 * half * half};
  Point unit;
  line_to(start);
  for (std::size_t i = 1; i <= count; ++i) {
    const double t = static_cast<double>(i) / chords;
    unit = unit +
           Point{step.x * (1 - unit.y) - step.y * unit.x, step.y * (1 - unit.y) + step.x * unit.x};
    line_to(is_arc && i < count ? start + tangent * unit.x + inward * unit.y : curve.at(t), source,
            static_cast<double>(i - 1) / chords, t);
  }
}

void Tracer::close() {
  if (is_down_) {
    line_to(first_, no_source, 0, 1);
  }
  lift();
}

Measures measures_of(const Plane& plane, const Region& region) {
  Measures measures;
  for (const Edge& edge : region) {
    const Point from = plane.unsnapped(edge.from) - plane.unsnapped(region[0].from);
    const Point way = plane.unsnapped(edge.to) - plane.unsnapped(edge.from);
    measures.area += edge.winding * cross(from, way) / 2;
    measures.perimeter += length(way);
  }
  return measures;
}

Region chords_of(Plane& plane, const Path& path, const Affine& map) {
  Region region;
  Tracer tracer(plane, region, 1);
  for (const Contour& contour : path) {
    for (const Curve& curve : contour.curves) {
      tracer.draw(curve.mapped(map));
    }
    tracer.close();
  }
  return region;
}

} // namespace svgnorm
