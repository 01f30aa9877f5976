#include "outline/set_operations.hpp"

#include "outline/noding.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace svgnorm {
namespace {

using Windings = std::array<int, 2>;
constexpr std::uint32_t none = UINT32_MAX;

// Equal edges as one, directed as the sweep goes: by x, and then by y.
struct Segment {
  GridPoint low;
  GridPoint high;
  std::uint32_t edge;        ///< the first of them
  Windings above;            ///< at first, only what the segment itself adds
  std::uint32_t next = none; ///< along the boundary
  bool is_inside_above = false;
  bool is_inside_below = false;

  bool is_boundary() const { return is_inside_above != is_inside_below; }
};

// Finds the winding numbers beside edges that cross nowhere, and links those that bound the result.
template <typename Test>
class Sweep {
public:
  Sweep(const std::vector<Edge>& edges, const Test& is_inside)
      : edges_(edges), is_inside_(is_inside), segment_of_(edges.size()) {
    gather_segments();
    const std::vector<GridPoint> ends = ends_where_nothing_starts();
    auto end = ends.begin();
    for (std::uint32_t next = 0; next < segments_.size() || end != ends.end();) {
      const bool has_starts =
          next < segments_.size() && (end == ends.end() || !(*end < segments_[next].low));
      const GridPoint vertex = has_starts ? segments_[next].low : *end;
      const std::uint32_t first = next;
      while (next < segments_.size() && segments_[next].low == vertex) {
        ++next;
      }
      while (end != ends.end() && *end == vertex) {
        ++end;
      }
      pass(vertex, first, next);
    }
  }

  const Segment& segment_of(std::size_t edge) const { return segments_[segment_of_[edge]]; }

  /// In the order of the edges, so a loop that nothing cuts keeps its place and its start.
  Region boundary() {
    Region loops;
    loops.reserve(edges_.size());
    for (std::uint32_t at : segment_of_) {
      while (segments_[at].next != none) {
        Segment& segment = segments_[at];
        const Edge& edge = edges_[segment.edge];
        Edge& out = loops.emplace_back(
            (edge.from == segment.low) == segment.is_inside_above ? edge : edge.reversed());
        out.winding = 1;
        out.operand = 0;
        at = std::exchange(segment.next, none);
      }
    }
    return loops;
  }

private:
  void gather_segments() {
    struct Start {
      GridPoint at;
      std::uint32_t edge;
    };
    std::vector<Start> starts;
    starts.reserve(edges_.size());
    for (const Edge& edge : edges_) {
      starts.push_back({std::min(edge.from, edge.to), static_cast<std::uint32_t>(starts.size())});
    }
    const auto high_of = [&](const Start& start) {
      return std::max(edges_[start.edge].from, edges_[start.edge].to);
    };
    std::stable_sort(starts.begin(), starts.end(), [&](const Start& a, const Start& b) {
      return a.at != b.at ? a.at < b.at : side_of(a.at, high_of(a), high_of(b)) > 0;
    });
    segments_.reserve(edges_.size());
    for (const Start& start : starts) {
      if (segments_.empty() || segments_.back().low != start.at ||
          segments_.back().high != high_of(start)) {
        segments_.push_back({start.at, high_of(start), start.edge, {}});
      }
      const Edge& edge = edges_[start.edge];
      segments_.back().above[edge.operand] += edge.from == start.at ? edge.winding : -edge.winding;
      segment_of_[start.edge] = static_cast<std::uint32_t>(segments_.size() - 1);
    }
  }

  // It may list more. Most edges have a neighbour that starts where they end.
  std::vector<GridPoint> ends_where_nothing_starts() const {
    std::vector<GridPoint> ends;
    for (std::size_t edge = 0; edge < edges_.size(); ++edge) {
      const GridPoint end = std::max(edges_[edge].from, edges_[edge].to);
      const auto starts_there = [&](std::size_t other) {
        return other < edges_.size() && std::min(edges_[other].from, edges_[other].to) == end;
      };
      if (!starts_there(edge + 1) && !starts_there(edge - 1)) {
        ends.push_back(end);
      }
    }
    std::sort(ends.begin(), ends.end());
    return ends;
  }

  // The segments from `first` to before `last` start at the vertex, lowest first.
  void pass(GridPoint vertex, std::uint32_t first, std::uint32_t last) {
    const auto ending =
        std::partition_point(active_.begin(), active_.end(), [&](std::uint32_t index) {
          return side_of(segments_[index].low, segments_[index].high, vertex) > 0;
        });
    const auto ending_end = std::find_if(ending, active_.end(), [&](std::uint32_t index) {
      return segments_[index].high != vertex;
    });
    Windings below = ending == active_.begin() ? Windings{} : segments_[ending[-1]].above;
    around_.clear();
    for (std::uint32_t index = first; index < last; ++index) {
      Segment& segment = segments_[index];
      segment.is_inside_below = is_inside_(below);
      segment.above = below = {below[0] + segment.above[0], below[1] + segment.above[1]};
      segment.is_inside_above = is_inside_(below);
      around_.push_back(index);
    }
    around_.insert(around_.end(), std::reverse_iterator(ending_end), std::reverse_iterator(ending));
    link_around(vertex);

    const std::ptrdiff_t place = ending - active_.begin();
    const std::ptrdiff_t growth = static_cast<std::ptrdiff_t>(last - first) - (ending_end - ending);
    if (growth > 0) {
      active_.insert(ending, static_cast<std::size_t>(growth), 0);
    } else {
      active_.erase(ending, ending - growth);
    }
    std::iota(active_.begin() + place, active_.begin() + place + (last - first), first);
  }

  // The way on is the next one clockwise, which keeps apart shapes that touch at a point.
  void link_around(GridPoint vertex) {
    std::erase_if(around_, [&](std::uint32_t index) { return !segments_[index].is_boundary(); });
    for (std::size_t i = 0; i < around_.size(); ++i) {
      Segment& segment = segments_[around_[i]];
      if ((segment.high == vertex) == segment.is_inside_above) {
        segment.next = around_[i == 0 ? around_.size() - 1 : i - 1];
      }
    }
  }

  const std::vector<Edge>& edges_;
  const Test& is_inside_;
  std::vector<Segment> segments_;
  std::vector<std::uint32_t> segment_of_;
  std::vector<std::uint32_t> active_; ///< those that the sweep is in the midst of, lowest first
  std::vector<std::uint32_t> around_; ///< the vertex at hand, counterclockwise
};

void add_second_operand(std::vector<Edge>& edges, const Region& second) {
  edges.reserve(edges.size() + second.size());
  for (const Edge& edge : second) {
    edges.emplace_back(edge).operand = 1;
  }
}

template <typename Test>
Region combine(Region a, const Region& b, const Test& is_inside) {
  add_second_operand(a, b);
  split_at_crossings(a);
  return Sweep(a, is_inside).boundary();
}

} // namespace

Region union_of(Region loops, FillRule rule) {
  const int telling_bits = rule == FillRule::evenodd ? 1 : -1;
  return combine(std::move(loops), {},
                 [=](Windings around) { return (around[0] & telling_bits) != 0; });
}

Region intersection(Region a, const Region& b) {
  return combine(std::move(a), b, [](Windings around) { return around[0] != 0 && around[1] != 0; });
}

Region difference(Region a, const Region& b) {
  return combine(std::move(a), b, [](Windings around) { return around[0] != 0 && around[1] == 0; });
}

std::vector<Edge> lines_within(std::vector<Edge> lines, const Region& region) {
  add_second_operand(lines, region);
  split_at_crossings(lines);
  const auto is_inside = [](Windings around) { return around[1] != 0; };
  const Sweep sweep(lines, is_inside);
  std::vector<Edge> within;
  for (std::size_t index = 0; index < lines.size() && lines[index].operand == 0; ++index) {
    if (sweep.segment_of(index).is_inside_above || sweep.segment_of(index).is_inside_below) {
      within.push_back(lines[index]);
    }
  }
  return within;
}

} // namespace svgnorm
