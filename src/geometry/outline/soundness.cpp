#include "geometry/outline/soundness.hpp"

#include "geometry/outline/stroker.hpp"

namespace svgnorm::geometry {
namespace {

// Curves that are still not told apart after so many halvings count as touching.
constexpr int most_halvings = 24;
// Of a coordinate: more than doubles lose of it.
constexpr double noise_share = 1e-12;

Box hull_of(const Cubic& c) {
  return {{std::min({c.p0.x, c.p1.x, c.p2.x, c.p3.x}), std::min({c.p0.y, c.p1.y, c.p2.y, c.p3.y})},
          {std::max({c.p0.x, c.p1.x, c.p2.x, c.p3.x}), std::max({c.p0.y, c.p1.y, c.p2.y, c.p3.y})}};
}

double steps_to(Point point) {
  return std::abs(point.x) + std::abs(point.y);
}

// Whether `b` is outside the strip along `a` that holds it (Sederberg and Nishita 1990).
bool is_beside(const Cubic& a, const Cubic& b) {
  const Point way = a.p3 - a.p0;
  const auto across = [&](Point point) { return cross(way, point - a.p0); };
  const auto [low, high] = std::minmax({0.0, across(a.p1), across(a.p2)});
  const auto [least, most] = std::minmax({across(b.p0), across(b.p1), across(b.p2), across(b.p3)});
  return std::max(least - high, low - most) >
         noise_share * steps_to(way) * (steps_to(a.p0) + steps_to(way));
}

bool are_apart(const Cubic& a, const Cubic& b, int halvings) {
  if (is_beside(a, b) || is_beside(b, a) ||
      !hull_of(a).grown(noise_share * steps_to(a.p0)).meets(hull_of(b))) {
    return true;
  }
  const auto [small, large] =
      steps_to(a.p3 - a.p0) < steps_to(b.p3 - b.p0) ? std::pair(a, b) : std::pair(b, a);
  return halvings > 0 && are_apart(large.between(0, 0.5), small, halvings - 1) &&
         are_apart(large.between(0.5, 1), small, halvings - 1);
}

// `b` starts where `a` ends. They meet nowhere else if a line through that point parts them.
bool only_join(const Cubic& a, const Cubic& b, int halvings) {
  const Point onward = (a.p3 - a.p0) / length(a.p3 - a.p0) + (b.p3 - b.p0) / length(b.p3 - b.p0);
  const auto leads = [&](Point way) { return dot(way, onward) >= noise_share * steps_to(way); };
  if (leads(a.p3 - a.p0) && leads(a.p3 - a.p1) && leads(a.p3 - a.p2) && leads(b.p1 - b.p0) &&
      leads(b.p2 - b.p0) && leads(b.p3 - b.p0)) {
    return true;
  }
  return halvings > 0 && are_apart(a.between(0, 0.5), b, most_halvings) &&
         are_apart(a.between(0.5, 1), b.between(0.5, 1), most_halvings) &&
         only_join(a.between(0.5, 1), b.between(0, 0.5), halvings - 1);
}

// In parts that never turn back along their chords, and so cannot cross themselves.
bool add_parts(const Cubic& curve, int least_halvings, int halvings, std::vector<Cubic>& parts) {
  const auto& [p0, p1, p2, p3] = curve;
  if (least_halvings <= 0 && p0 != p3 &&
      std::min({dot(p1 - p0, p3 - p0), dot(p2 - p1, p3 - p0), dot(p3 - p2, p3 - p0)}) >= 0) {
    parts.push_back(curve);
    return true;
  }
  return halvings > 0 &&
         add_parts(curve.between(0, 0.5), least_halvings - 1, halvings - 1, parts) &&
         add_parts(curve.between(0.5, 1), least_halvings - 1, halvings - 1, parts);
}

int crossings_of(const Cubic& curve, Point point, int halvings) {
  return halvings == 0 || !hull_of(curve).meets({point, point})
             ? crossing_of(curve.p0, curve.p3, point)
             : crossings_of(curve.between(0, 0.5), point, halvings - 1) +
                   crossings_of(curve.between(0.5, 1), point, halvings - 1);
}

} // namespace

bool is_simple(const Path& path) {
  std::vector<Cubic> parts;
  parts.reserve(segment_count(path));
  std::vector<std::size_t> firsts{0};
  for (const Contour& contour : path) {
    const int least_halvings = contour.curves.size() < 4 ? 1 : 0; // so that no two join twice
    const auto add = [&](const Curve& curve) {
      return !curve.is_arc() &&
             (curve.is_point() || add_parts(curve.points, least_halvings, most_halvings, parts));
    };
    if (!is_loop(contour) || !all_of(contour.curves, add) || parts.size() < firsts.back() + 3) {
      return false;
    }
    firsts.push_back(parts.size());
  }
  const std::vector<Box> hulls = transformed(parts, hull_of);
  const BoxTree tree(hulls);
  for (std::size_t contour = 0; contour < path.size(); ++contour) {
    const std::size_t first = firsts[contour];
    const std::size_t end = firsts[contour + 1];
    for (std::size_t part = first; part < end; ++part) {
      const std::size_t before = (part == first ? end : part) - 1;
      const auto meets = [&](std::size_t other) {
        return other != before && (other != first || part + 1 != end) &&
               !are_apart(parts[part], parts[other], most_halvings);
      };
      if (!only_join(parts[before], parts[part], most_halvings) ||
          tree.any_meeting(hulls[part], meets, part)) {
        return false;
      }
    }
    const Point start = path[contour].start;
    int around = 0;
    tree.for_each_meeting({start, {HUGE_VAL, start.y}}, [&](std::size_t other) {
      around +=
          other < first || other >= end ? crossings_of(parts[other], start, most_halvings) : 0;
    });
    if (around != (signed_area(path[contour].curves) > 0 ? 0 : 1)) {
      return false;
    }
  }
  return true;
}

bool overlaps_itself(const Path& path, double depth) {
  Plane plane(depth, depth / 16);
  plane.draws_coarsely = true;
  const Region overlap = miswound_part_of(plane, chords_of(plane, path, {}));
  const Path rim = transformed(overlap, [&](const Edge& edge) {
    const Curve line = Curve::line(plane.unsnapped(edge.from), plane.unsnapped(edge.to));
    return Contour{line.start(), {line}};
  });
  const StrokeStyle pen{depth - 2 * plane.flatness(), LineCap::round};
  return !overlap.empty() &&
         !divide(plane, overlap, stroke_region(plane, rim, pen, {})).outside.empty();
}

// A part that runs backwards is turned round, with all that lies in it.
bool crosses_itself(const Path& path, double depth) {
  Plane plane(depth, depth / 16);
  if (!is_tangled(plane, chords_of(plane, path, {})) || !overlaps_itself(path, depth)) {
    return false;
  }
  const std::vector<Box> boxes =
      list_of(path.size(), [&](std::size_t i) { return bounds_of(path[i]); });
  const std::vector<double> areas =
      list_of(path.size(), [&](std::size_t i) { return signed_area(path[i].curves); });
  const std::vector<ChordIndex> rims = list_of(
      path.size(), [&](std::size_t i) { return index_of(plane, chords_of(plane, {path[i]}, {})); });
  const BoxTree tree(boxes);
  const auto directed = [&](std::size_t own) {
    std::size_t outermost = own;
    const Point place = path[own].curves.empty() ? path[own].start : path[own].curves[0].at(0.5);
    tree.for_each_meeting(boxes[own], [&](std::size_t other) {
      if (std::abs(areas[other]) > std::abs(areas[outermost]) &&
          rims[other].winding_around(place) != 0) {
        outermost = other;
      }
    });
    return areas[outermost] < 0 ? reversed(path[own]) : path[own];
  };
  return overlaps_itself(list_of(path.size(), directed), depth);
}

} // namespace svgnorm::geometry
