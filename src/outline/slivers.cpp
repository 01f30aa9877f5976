#include "outline/slivers.hpp"

#include <deque>

namespace svgnorm {
namespace {

class LoopCleaner {
public:
  /// Lines have no error of their own, so between two of them a wider crack may be closed.
  LoopCleaner(const Plane& plane, double between_curves, double between_lines)
      : plane_(plane), between_curves_(between_curves), between_lines_(between_lines) {}

  Region clean(std::span<const Edge> loop) {
    kept_.clear();
    GridPoint reached = loop[0].from;
    for (Edge edge : loop) {
      edge.from = reached;
      reached = push(edge);
    }
    if (!kept_.empty()) {
      kept_.back().to = kept_.front().from;
    }
    // The start may be the tip of a crack too, so the first edges go round again until one stays.
    for (std::size_t tries = 0;
         kept_.size() > 2 && tries < loop.size() && is_crack(kept_.back(), kept_.front());
         ++tries) {
      const Edge first = kept_.front();
      kept_.pop_front();
      push(first);
      if (!kept_.empty()) {
        kept_.back().to = kept_.front().from;
      }
    }
    return kept_.size() < 3 ? Region() : Region(kept_.begin(), kept_.end());
  }

private:
  Point way_of(const Edge& edge) const {
    return plane_.unsnapped({edge.to.x - edge.from.x, edge.to.y - edge.from.y});
  }

  // Two curves of one contour that meet in a cusp are left as they were drawn.
  static bool is_drawn_corner(const Edge& a, const Edge& b) {
    const auto is_end = [](double t) { return t == 0 || t == 1; };
    return is_end(a.t_to) && b.t_from == 1 - a.t_to && a.source != no_source &&
           b.source != no_source && b.source == (a.t_to == 1 ? a.source + 1 : a.source - 1);
  }

  bool is_straight(const Edge& edge) const {
    return edge.source != no_source && plane_.source(edge.source).curve.kind == Curve::Kind::line;
  }

  bool is_crack(const Edge& a, const Edge& b) const {
    const Point in = way_of(a);
    const Point out = way_of(b);
    return dot(in, out) < 0 &&
           std::abs(cross(in, out)) <
               (is_straight(a) && is_straight(b) ? between_lines_ : between_curves_) *
                   std::sqrt(std::max(dot(in, in), dot(out, out))) &&
           -dot(in, out) > std::abs(cross(in, out)) &&
           (between_curves_ == between_lines_ || (is_straight(a) && is_straight(b)) ||
            !is_drawn_corner(a, b));
  }

  // Returns where the kept edges end.
  GridPoint push(Edge edge) {
    while (dot(way_of(edge), way_of(edge)) > between_curves_ * between_curves_ / 4) {
      if (kept_.empty() || !is_crack(kept_.back(), edge)) {
        kept_.push_back(edge);
        return edge.to;
      }
      // The longer of the two stays, less the part that the shorter one runs back along.
      Edge before = kept_.back();
      kept_.pop_back();
      const double ratio = length(way_of(edge)) / length(way_of(before));
      if (ratio > 1) {
        edge.from = before.from;
        edge.t_from += (edge.t_to - edge.t_from) / ratio;
      } else {
        before.to = edge.to;
        before.t_to -= (before.t_to - before.t_from) * ratio;
        edge = before;
      }
    }
    return edge.from;
  }

  const Plane& plane_;
  double between_curves_;
  double between_lines_;
  std::deque<Edge> kept_;
};

bool is_speck(const Plane& plane, const Region& loop) {
  Box box;
  double twice_area = 0;
  for (const Edge& edge : loop) {
    box.add(plane.unsnapped(edge.from));
    twice_area += static_cast<double>(side_of(loop[0].from, edge.from, edge.to));
  }
  return box.larger_side() < 2 * plane.flatness() || twice_area == 0;
}

// Nowhere as thick as the tolerance. Rounding would leave it no area, or turn it inside out.
bool is_hair(const Plane& plane, const Region& loop) {
  const double thickest = 0.7 * plane.tolerance();
  const Measures measures = measures_of(plane, loop);
  return 2 * std::abs(measures.area) < thickest * measures.perimeter &&
         LoopCleaner(plane, thickest, thickest).clean(loop).empty();
}

} // namespace

std::vector<Region> loops_without_slivers(const Plane& plane, const Region& region,
                                          bool drops_hairs) {
  std::vector<Region> loops;
  LoopCleaner cleaner(plane, 0.8 * plane.flatness(), 0.5 * plane.tolerance());
  for (std::size_t first = 0, last = 0; last < region.size(); ++last) {
    if (region[last].to != region[first].from) {
      continue;
    }
    Region loop = cleaner.clean(std::span(region).subspan(first, last + 1 - first));
    if (!is_speck(plane, loop) && !(drops_hairs && is_hair(plane, loop))) {
      loops.push_back(std::move(loop));
    }
    first = last + 1;
  }
  return loops;
}

} // namespace svgnorm
