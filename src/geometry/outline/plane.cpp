#include "geometry/outline/plane.hpp"

#include "geometry/outline/limits.hpp"

#include <algorithm>

namespace svgnorm::geometry {

Point Source::at(double t) const {
  if (offset == 0) {
    return curve.at(t);
  }
  return map.map(curve.at(t) + right_of(curve.direction(t)) * offset);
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
  return nearest_grid_point(point);
}

SourceId Plane::add(const Source& source) {
  sources_.reserve(sources_.empty() ? 64 : 0);
  sources_.push_back(source);
  return first_own_ + static_cast<SourceId>(sources_.size() - 1);
}

Plane Plane::fork() const {
  Plane fork(tolerance_, flatness_);
  fork.draws_coarsely = draws_coarsely;
  fork.parent_ = this;
  fork.first_own_ = first_own_ + static_cast<SourceId>(sources_.size());
  return fork;
}

Region Plane::adopted(const Plane& fork, Region region) {
  const SourceId shift = first_own_ + static_cast<SourceId>(sources_.size()) - fork.first_own_;
  append_all(sources_, fork.sources_);
  for (Edge& edge : region) {
    edge.source += edge.source >= fork.first_own_ && edge.source != no_source ? shift : 0;
  }
  return region;
}

std::array<Edge, 2> Plane::halves_of(const Edge& coarse) const {
  Edge first = coarse;
  Edge second = coarse;
  first.chords /= 2;
  second.chords -= first.chords;
  first.t_to = second.t_from =
      coarse.t_from + (coarse.t_to - coarse.t_from) * first.chords / coarse.chords;
  first.to = second.from = snapped(source(coarse.source).at(first.t_to));
  return {first, second};
}

void Plane::count_chords(double count) {
  chords_ += count;
  if (!(chords_ <= max_chords)) {
    throw OutlineLimit(max_chords, phrase("chords; a larger {} needs fewer", Flag{"tolerance"}));
  }
}

void Tracer::line_to(GridPoint point, SourceId source, double t_from, double t_to,
                     std::size_t chords) {
  if (!is_down_) {
    first_ = point;
    is_down_ = true;
  } else if (point != current_) {
    edges_.push_back(
        {current_, point, t_from, t_to, source, winding_, 0, static_cast<std::uint8_t>(chords)});
  }
  current_ = point;
}

void Tracer::draw(const Curve& curve) {
  const double chords = curve.chord_count(plane_.flatness());
  plane_.count_chords(chords);
  const SourceId source = plane_.add({curve});
  const auto count = static_cast<std::size_t>(chords);
  if (plane_.draws_coarsely && count > 3) {
    draw_coarsely(curve, source, count);
  } else {
    draw_finely(curve, source, count);
  }
}

void Tracer::draw_coarsely(const Curve& curve, SourceId source, std::size_t count) {
  const auto share = [&](std::size_t chords) {
    return static_cast<double>(chords) / static_cast<double>(count);
  };
  // How many may go into one, where each is this long.
  const auto most_for = [&](double each) {
    const double most = each / (Plane::least_length_in_bulges * plane_.flatness());
    return static_cast<std::size_t>(most > 1 ? std::min<double>(most, most_chords_in_one) : 1);
  };
  Point from = curve.start();
  line_to(from);
  const double first_speed =
      length(curve.is_arc() ? curve.points.p1 * curve.sweep : curve.end() - from);
  for (std::size_t done = 0, size = most_for(0.97 * first_speed * share(1)); done < count;) {
    const std::size_t left = count - done;
    size = (left - 1) / ((left - 1) / size + 1) + 1; // no stub at the end
    const Point to = curve.at(share(done + size));
    const std::size_t most = most_for(length(to - from) / static_cast<double>(size));
    if (size <= most) {
      line_to(to, source, share(done), share(done + size), size);
      from = to;
      done += size;
    }
    size = most;
  }
}

void Tracer::draw_finely(const Curve& curve, SourceId source, std::size_t count) {
  const auto chords = static_cast<double>(count);
  const auto& [start, tangent, inward, end] = curve.points;
  const bool is_arc = curve.is_arc();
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
    line_to(first_, no_source, 0, 1, 1);
  }
  lift();
}

double area_of(const Plane& plane, const Region& region) {
  const GridArea twice = total_of(region, [&](const Edge& edge) -> GridArea {
    return edge.winding * side_of(region[0].from, edge.from, edge.to);
  });
  return static_cast<double>(twice) * plane.step() * plane.step() / 2;
}

double perimeter_of(const Plane& plane, const Region& region) {
  return total_of(region, [&](const Edge& edge) {
    return length(plane.unsnapped(edge.to) - plane.unsnapped(edge.from));
  });
}

ChordIndex index_of(const Plane& plane, const Region& region) {
  return ChordIndex(list_of(region.size(), [&](std::size_t edge) {
    return std::pair(plane.unsnapped(region[edge].from), plane.unsnapped(region[edge].to));
  }));
}

namespace {

void add_bulge(const Plane& plane, const Edge& edge, Box& box) {
  const Source& source = plane.source(edge.source);
  if (source.offset == 0) {
    box.add(bounds_of(Contour{{}, {source.curve.between(edge.t_from, edge.t_to)}}), {});
    return;
  }
  for (int chord = 1; chord < edge.chords; ++chord) {
    box.add(source.at(edge.t_from + (edge.t_to - edge.t_from) * chord / edge.chords));
  }
}

} // namespace

Box bounds_of(const Plane& plane, const Region& region) {
  if (region.empty()) {
    return {};
  }
  GridBox corners{region[0].from, region[0].from};
  for (const Edge& edge : region) {
    corners.add({edge.from, edge.from});
  }
  Box box{plane.unsnapped(corners.low), plane.unsnapped(corners.high)};
  for (const Edge& edge : region) {
    const std::int64_t bulge = Plane::bulge_of(edge);
    if (bulge > 0 && !corners.contains(GridBox::of(edge).grown(bulge))) {
      add_bulge(plane, edge, box);
    }
  }
  return box;
}

bool lies_within(const Plane& plane, const Region& region, const Box& box) {
  return all_of(region, [&](const Edge& edge) {
    Box own = box_between(plane.unsnapped(edge.from), plane.unsnapped(edge.to));
    if (edge.chords > 1 &&
        !box.contains(own.grown(static_cast<double>(Plane::bulge_of(edge)) * plane.step()))) {
      add_bulge(plane, edge, own);
    }
    return box.contains(own);
  });
}

Region frame_of(const Plane& plane, const Box& box) {
  const GridPoint low = plane.snapped(box.low);
  const GridPoint high = plane.snapped(box.high);
  return {{low, {high.x, low.y}},
          {{high.x, low.y}, high},
          {high, {low.x, high.y}},
          {{low.x, high.y}, low}};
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

} // namespace svgnorm::geometry
