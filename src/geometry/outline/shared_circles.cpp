#include "geometry/outline/noding.hpp"

#include "support/lists.hpp"

#include <tuple>

namespace svgnorm::geometry {
namespace {

/// The edges of one source.
struct WholeArc {
  /// The centre and the radius on the grid, which way it turns, and its winding.
  std::array<std::int64_t, 5> circle;
  std::size_t first;
  std::size_t end;
};

struct ArcEnd {
  double angle; ///< the way that the arcs turn, from -pi to pi
  int change;   ///< in the count of arcs
  Point at;
};

std::vector<WholeArc> whole_arcs_of(const Plane& plane, const Region& loops) {
  std::vector<WholeArc> arcs;
  for (std::size_t first = 0, end = 1; first < loops.size(); first = end++) {
    const Edge& start = loops[first];
    while (end < loops.size() && loops[end].source == start.source &&
           loops[end].t_from == loops[end - 1].t_to && loops[end].from == loops[end - 1].to) {
      ++end;
    }
    if (start.source == no_source || start.t_from != 0 || loops[end - 1].t_to != 1 ||
        std::abs(start.winding) != 1 || !plane.source(start.source).curve.is_arc()) {
      continue;
    }
    const Source& source = plane.source(start.source);
    const auto& [from, tangent, inward, to] = source.curve.points;
    const Point center = from + inward;
    const double turn = cross(tangent, inward) > 0 ? 1 : -1;
    const Point skew = tangent - right_of(inward) * turn;
    if (source.offset == 0 && source.curve.sweep <= 2 * pi && length(skew) < plane.step() / 4 &&
        length(center) + length(inward) < largest_grid_coordinate * plane.step() &&
        plane.snapped(from) == start.from && plane.snapped(to) == loops[end - 1].to) {
      const auto [x, y] = plane.snapped(center);
      arcs.reserve(arcs.empty() ? 32 : 0);
      arcs.push_back(
          {{x, y, plane.snapped({length(inward), 0}).x, turn > 0 ? 1 : -1, start.winding},
           first,
           end});
    }
  }
  return arcs;
}

// False, with nothing added, if the arcs do not overlap.
bool add_stretches(Plane& plane, std::span<const WholeArc> arcs, Region& loops) {
  const auto curve_of = [&](const WholeArc& arc) {
    return plane.source(loops[arc.first].source).curve;
  };
  const Curve model = curve_of(arcs[0]);
  const Point center = model.start() + model.points.p2;
  const auto turn = static_cast<double>(arcs[0].circle[3]);
  std::vector<ArcEnd> ends;
  ends.reserve(2 * arcs.size() + 1);
  int count = 0;
  for (const WholeArc& arc : arcs) {
    const Curve curve = curve_of(arc);
    const double from = maths::atan2(-turn * curve.points.p2.y, -curve.points.p2.x);
    const bool wraps = from + curve.sweep > pi;
    count += wraps ? 1 : 0;
    ends.push_back({from, 1, curve.start()});
    ends.push_back({from + curve.sweep - (wraps ? 2 * pi : 0), -1, curve.end()});
  }
  std::stable_sort(ends.begin(), ends.end(), [](const ArcEnd& a, const ArcEnd& b) {
    return std::tie(a.angle, b.change) < std::tie(b.angle, a.change);
  });
  ends.push_back({ends[0].angle + 2 * pi, 0, ends[0].at});
  const auto sweep_after = [&](std::size_t end) { return ends[end + 1].angle - ends[end].angle; };
  const auto counts =
      list_of(ends.size() - 1, [&](std::size_t end) { return count += ends[end].change; });
  double doubled = 0;
  for (std::size_t end = 0; end < counts.size(); ++end) {
    doubled += counts[end] > 1 ? sweep_after(end) : 0;
  }
  if (doubled * length(model.points.p2) < plane.flatness()) {
    return false;
  }
  for (std::size_t end = 0; end < counts.size(); ++end) {
    const Point inward = center - ends[end].at;
    if (counts[end] != 0) {
      Tracer(plane, loops, counts[end] * static_cast<int>(arcs[0].circle[4]))
          .draw({Curve::Kind::arc,
                 {ends[end].at, right_of(inward) * turn, inward, ends[end + 1].at},
                 sweep_after(end)});
    }
  }
  return true;
}

} // namespace

Region with_circles_shared(Plane& plane, Region loops) {
  constexpr std::size_t most_in_a_winding = INT8_MAX;
  std::vector<WholeArc> arcs = whole_arcs_of(plane, loops);
  std::sort(arcs.begin(), arcs.end(), [](const WholeArc& a, const WholeArc& b) {
    return std::tie(a.circle, a.first) < std::tie(b.circle, b.first);
  });
  bool has_shared = false;
  for (std::size_t first = 0, end = 1; first < arcs.size(); first = end++) {
    while (end < arcs.size() && arcs[end].circle == arcs[first].circle &&
           end - first < most_in_a_winding) {
      ++end;
    }
    const std::span<const WholeArc> same(&arcs[first], end - first);
    if (same.size() == 1 || !add_stretches(plane, same, loops)) {
      continue;
    }
    has_shared = true;
    for (const WholeArc& arc : same) {
      std::for_each(loops.data() + arc.first, loops.data() + arc.end,
                    [](Edge& edge) { edge.winding = 0; });
    }
  }
  if (has_shared) {
    std::erase_if(loops, [](const Edge& edge) { return edge.winding == 0; });
  }
  return loops;
}

} // namespace svgnorm::geometry
