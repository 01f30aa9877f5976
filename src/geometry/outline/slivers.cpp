#include "geometry/outline/rebuild.hpp"

#include <optional>

namespace svgnorm::geometry {
namespace {

// How thin a crack or spike must be to go.
struct Thinness {
  double between_curves;
  double between_lines; ///< more, since lines have no error of their own
  bool spares_drawn_cusps;
};

class LoopCleaner {
public:
  LoopCleaner(const Plane& plane, Thinness thinness) : plane_(plane), thinness_(thinness) {}

  /// A quick test: false only if `clean` would change nothing.
  bool may_change(std::span<const Edge> loop) const {
    Point in = loop.size() < 3 ? Point{} : way_of(loop.back());
    for (const Edge& edge : loop) {
      const Point out = way_of(edge);
      if (is_too_short(out) || -dot(in, out) > std::abs(cross(in, out))) {
        return true;
      }
      in = out;
    }
    return loop.size() < 3;
  }

  Region clean(std::span<const Edge> loop) {
    kept_.clear();
    kept_.reserve(loop.size() + 1);
    first_ = 0;
    GridPoint reached = loop.empty() ? GridPoint{} : loop[0].from;
    for (const Edge& edge : loop) {
      Side side{edge};
      side.from = reached;
      reached = push(side);
    }
    // The start may be the tip of a crack too, so the first edges go round again until one stays.
    for (std::size_t tries = 0; kept_.size() > first_; ++tries) {
      kept_.back().to = kept_[first_].from;
      if (kept_.size() < first_ + 3 || tries == loop.size() ||
          !crack_width(kept_.back(), kept_[first_])) {
        break;
      }
      push(kept_[first_++]);
    }
    return kept_.size() < first_ + 3
               ? Region()
               : Region(kept_.begin() + static_cast<std::ptrdiff_t>(first_), kept_.end());
  }

private:
  struct Side : Edge {
    double drift = 0; ///< how far closing cracks has moved it
  };

  Point way_of(const Edge& edge) const {
    return plane_.unsnapped({edge.to.x - edge.from.x, edge.to.y - edge.from.y});
  }

  bool is_too_short(Point way) const {
    return 4 * dot(way, way) <= thinness_.between_curves * thinness_.between_curves;
  }

  // Two curves of one contour that meet there.
  static bool is_drawn_corner(const Edge& a, const Edge& b) {
    return (a.t_to == 0 || a.t_to == 1) && b.t_from == 1 - a.t_to && a.source != no_source &&
           b.source != no_source && b.source == (a.t_to == 1 ? a.source + 1 : a.source - 1);
  }

  // With the drift so far. Nothing unless `b` runs back along `a`, closely enough.
  std::optional<double> crack_width(const Side& a, const Side& b) const {
    const Point in = way_of(a);
    const Point out = way_of(b);
    if (-dot(in, out) <= std::abs(cross(in, out)) || a.chords > 1 || b.chords > 1) {
      return std::nullopt;
    }
    const double width =
        std::abs(cross(in, out)) / std::sqrt(std::max(dot(in, in), dot(out, out))) +
        std::max(a.drift, b.drift);
    const bool is_thin = plane_.is_line(a.source) && plane_.is_line(b.source)
                             ? width < thinness_.between_lines
                             : width < thinness_.between_curves &&
                                   !(thinness_.spares_drawn_cusps && is_drawn_corner(a, b));
    return is_thin ? std::optional(width) : std::nullopt;
  }

  // Returns where the kept edges end.
  GridPoint push(Side side) {
    while (!is_too_short(way_of(side))) {
      const std::optional<double> width =
          kept_.size() == first_ ? std::nullopt : crack_width(kept_.back(), side);
      if (!width) {
        kept_.push_back(side);
        return side.to;
      }
      // The longer of the two stays, less the part that the shorter one runs back along.
      Side before = kept_.back();
      kept_.pop_back();
      const double ratio = length(way_of(side)) / length(way_of(before));
      if (ratio > 1) {
        side.from = before.from;
        side.t_from += (side.t_to - side.t_from) / ratio;
      } else {
        before.to = side.to;
        before.t_to -= (before.t_to - before.t_from) * ratio;
        side = before;
      }
      side.drift = *width * (1 - std::min(ratio, 1 / ratio));
    }
    return side.from;
  }

  const Plane& plane_;
  Thinness thinness_;
  std::vector<Side> kept_;
  std::size_t first_ = 0; ///< of those that still count
};

// Nowhere as thick as the tolerance. Rounding would leave it no area, or turn it inside out.
bool is_thin(const Plane& plane, const Region& loop, double area) {
  const double thickest = 0.7 * plane.tolerance();
  const double most_steps = total_of(loop, [](const Edge& edge) {
    return static_cast<double>(std::abs(edge.to.x - edge.from.x) +
                               std::abs(edge.to.y - edge.from.y));
  });
  return 2 * area < thickest * most_steps * plane.step() &&
         2 * area < thickest * perimeter_of(plane, loop) &&
         LoopCleaner(plane, {thickest, thickest, false}).clean(loop).empty();
}

} // namespace

std::vector<Region> loops_without_slivers(const Plane& plane, const Region& region,
                                          bool drops_thin_loops) {
  std::vector<Region> loops;
  // The finest cracks go first, or trimming a tip beside one could prise it open.
  LoopCleaner fine(plane, {0.25 * plane.flatness(), 0.25 * plane.flatness(), true});
  LoopCleaner coarse(plane, {0.8 * plane.flatness(), 0.5 * plane.tolerance(), true});
  for (std::size_t first = 0, last = 0; last < region.size(); ++last) {
    if (region[last].to != region[first].from) {
      continue;
    }
    const std::span<const Edge> edges = std::span(region).subspan(first, last + 1 - first);
    Region loop = coarse.may_change(edges) ? coarse.clean(fine.clean(edges))
                                           : Region(edges.begin(), edges.end());
    const double area = std::abs(area_of(plane, loop));
    const double speck = 2 * plane.flatness();
    const bool is_speck =
        area == 0 || (area < speck * speck && bounds_of(plane, loop).larger_side() < speck);
    if (!is_speck && !(drops_thin_loops && is_thin(plane, loop, area))) {
      loops.push_back(std::move(loop));
    }
    first = last + 1;
  }
  return loops;
}

} // namespace svgnorm::geometry
