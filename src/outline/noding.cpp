#include "outline/noding.hpp"

#include "outline/limits.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

namespace svgnorm {
namespace {

struct GridBox {
  GridPoint low;
  GridPoint high;

  static GridBox of(const Edge& edge) {
    return {{std::min(edge.from.x, edge.to.x), std::min(edge.from.y, edge.to.y)},
            {std::max(edge.from.x, edge.to.x), std::max(edge.from.y, edge.to.y)}};
  }
  GridBox grown(std::int64_t by) const {
    return {{low.x - by, low.y - by}, {high.x + by, high.y + by}};
  }
  void add(const GridBox& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
  }
  bool touches(const GridBox& other, std::int64_t gap) const {
    return low.x <= other.high.x + gap && other.low.x <= high.x + gap &&
           low.y <= other.high.y + gap && other.low.y <= high.y + gap;
  }
};

struct Cut {
  std::size_t edge;
  double share; ///< of the way along it
  GridPoint at;
};

struct Findings {
  std::vector<Cut> cuts;
  std::vector<std::size_t> crowded; ///< coarse chords, some of them twice
};

double to_double(GridArea area) {
  const auto small = static_cast<std::int64_t>(area);
  return small == area ? static_cast<double>(small) : static_cast<double>(area);
}

// Finds where edges must be cut, through a tree of boxes over short runs of connected edges.
class CutFinder {
public:
  /// Two edges that are both not new were compared before.
  CutFinder(const Plane& plane, const std::vector<Edge>& edges, const std::vector<char>& is_new,
            std::int64_t reach, std::size_t& comparisons)
      : edges_(edges), is_new_(is_new), reach_(reach),
        margin_(std::llrint(plane.tolerance() / plane.step())), comparisons_(comparisons) {
    boxes_.reserve(edges.size());
    for (const Edge& edge : edges) {
      boxes_.push_back(
          GridBox::of(edge).grown(edge.chords == 1 ? 0 : Plane::bulge_of(edge) + margin_));
    }
    nodes_.reserve(edges.size() / 2);
    for (std::size_t first = 0; first < edges.size(); first = nodes_.back().second) {
      nodes_.push_back(leaf_from(first));
    }
    leaf_count_ = nodes_.size();
  }

  Findings find() {
    compare_within(join(0, leaf_count_));
    return std::move(found_);
  }

private:
  static constexpr std::size_t longest_run = 12;

  struct Node {
    GridBox box;
    std::size_t first; ///< the edges of a leaf are from here to before `second`; else two nodes
    std::size_t second;
    bool has_new;
    bool is_monotone; ///< a leaf whose edges all go on in one way cannot cross itself
  };

  // One bit for each of the four ways that the edge goes on in.
  static unsigned ways_of(const Edge& edge) {
    return (edge.to.x > edge.from.x ? 1U : 0U) | (edge.to.x < edge.from.x ? 2U : 0U) |
           (edge.to.y > edge.from.y ? 4U : 0U) | (edge.to.y < edge.from.y ? 8U : 0U);
  }

  Node leaf_from(std::size_t first) const {
    Node leaf{boxes_[first], first, first + 1, is_new_[first] != 0, true};
    unsigned shared_ways = ways_of(edges_[first]);
    for (; leaf.second < std::min(edges_.size(), first + longest_run); ++leaf.second) {
      const Edge& edge = edges_[leaf.second];
      if (edge.from != edges_[leaf.second - 1].to) {
        break;
      }
      leaf.box.add(boxes_[leaf.second]);
      leaf.has_new = leaf.has_new || is_new_[leaf.second] != 0;
      shared_ways &= ways_of(edge);
    }
    leaf.is_monotone = shared_ways != 0;
    return leaf;
  }

  // Halves the leaves at the median of their wider side, so the depth is their logarithm. Ties go
  // by the edges, since the order of a pair decides how its crossing is rounded.
  std::size_t join(std::size_t first, std::size_t end) {
    if (end - first == 1) {
      return first;
    }
    GridBox box = nodes_[first].box;
    for (std::size_t leaf = first + 1; leaf < end; ++leaf) {
      box.add(nodes_[leaf].box);
    }
    const auto axis =
        box.high.x - box.low.x > box.high.y - box.low.y ? &GridPoint::x : &GridPoint::y;
    const std::size_t middle = (first + end) / 2;
    std::nth_element(nodes_.data() + first, nodes_.data() + middle, nodes_.data() + end,
                     [&](const Node& a, const Node& b) {
                       return std::pair(a.box.low.*axis + a.box.high.*axis, a.first) <
                              std::pair(b.box.low.*axis + b.box.high.*axis, b.first);
                     });
    const std::size_t lower = join(first, middle);
    const std::size_t upper = join(middle, end);
    nodes_.push_back({box, lower, upper, nodes_[lower].has_new || nodes_[upper].has_new, false});
    return nodes_.size() - 1;
  }

  void compare_within(std::size_t index) {
    const Node& node = nodes_[index];
    if (!node.has_new || node.is_monotone) {
      return;
    }
    if (index >= leaf_count_) {
      compare_within(node.first);
      compare_within(node.second);
      compare_nodes(node.first, node.second);
      return;
    }
    for (std::size_t edge = node.first; edge < node.second; ++edge) {
      unsigned shared_ways = ways_of(edges_[edge]);
      for (std::size_t other = edge + 1; other < node.second; ++other) {
        shared_ways &= ways_of(edges_[other]);
        if (shared_ways == 0) {
          compare_edges(edge, other);
        }
      }
    }
  }

  void compare_nodes(std::size_t one, std::size_t other) {
    const Node& a = nodes_[one];
    const Node& b = nodes_[other];
    if ((!a.has_new && !b.has_new) || !a.box.touches(b.box, reach_)) {
      return;
    }
    if (one >= leaf_count_) {
      compare_nodes(other, a.first);
      compare_nodes(other, a.second);
    } else if (other >= leaf_count_) {
      compare_nodes(one, b.first);
      compare_nodes(one, b.second);
    } else {
      compare_leaves(a, b);
    }
  }

  void compare_leaves(const Node& a, const Node& b) {
    std::array<std::size_t, longest_run> near{};
    std::size_t count = 0;
    for (std::size_t edge = b.first; edge < b.second; ++edge) {
      near[count] = edge;
      count += boxes_[edge].touches(a.box, reach_) ? 1 : 0;
    }
    comparisons_ += longest_run + count * (a.second - a.first);
    if (comparisons_ > max_comparisons) {
      throw OutlineLimit(max_comparisons, "comparisons of edges");
    }
    for (std::size_t edge = a.first; edge < a.second && count > 0; ++edge) {
      const bool is_near = boxes_[edge].touches(b.box, reach_);
      for (std::size_t i = 0; is_near && i < count; ++i) {
        compare_edges(edge, near[i]);
      }
    }
  }

  void cut(std::size_t index, GridPoint at) {
    const Edge& edge = edges_[index];
    if (at == edge.from || at == edge.to) {
      return;
    }
    const auto across = static_cast<double>(edge.to.x - edge.from.x);
    const auto down = static_cast<double>(edge.to.y - edge.from.y);
    const double along = static_cast<double>(at.x - edge.from.x) * across +
                         static_cast<double>(at.y - edge.from.y) * down;
    found_.cuts.push_back({index, along / (across * across + down * down), at});
    if (found_.cuts.size() > 2 * max_crossings) {
      throw OutlineLimit(max_crossings, "crossings");
    }
  }

  // Cuts the edge at a vertex whose grid cell it passes through.
  bool snap(std::size_t index, const GridBox& box, GridPoint vertex, GridArea side) {
    const Edge& edge = edges_[index];
    const std::int64_t span = box.high.x - box.low.x + box.high.y - box.low.y;
    const auto lies_past = [&](GridPoint from, GridPoint to) {
      return GridArea{vertex.x - from.x} * (to.x - from.x) +
                 GridArea{vertex.y - from.y} * (to.y - from.y) >
             0;
    };
    // Where many edges meet, their short pieces would all bend to each other's ends, and multiply.
    const std::int64_t reach = span > 16 * reach_ ? reach_ : 0;
    const bool is_hit = 2 * (side < 0 ? -side : side) < GridArea{span} * (1 + 2 * reach) &&
                        box.touches({vertex, vertex}, reach) && lies_past(edge.from, edge.to) &&
                        lies_past(edge.to, edge.from);
    if (is_hit) {
      cut(index, vertex);
    }
    return is_hit;
  }

  static Point vector_between(GridPoint from, GridPoint to) {
    return {static_cast<double>(to.x - from.x), static_cast<double>(to.y - from.y)};
  }

  // Edges in a row that turn by less than a right angle meet only where they are joined.
  static bool runs_on(const Edge& a, const Edge& b) {
    return a.to == b.from && dot(vector_between(a.from, a.to), vector_between(b.from, b.to)) > 0;
  }

  // Whether `b` lies wholly beside or beyond `a`, by more than `gap`.
  static bool is_clear_of(const Edge& a, const Edge& b, double gap) {
    const Point way = vector_between(a.from, a.to);
    const Point first = vector_between(a.from, b.from);
    const Point last = vector_between(a.from, b.to);
    const double scaled = gap * length(way);
    const auto [least_across, most_across] = std::minmax({cross(way, first), cross(way, last)});
    const auto [least_along, most_along] = std::minmax({dot(way, first), dot(way, last)});
    return least_across > scaled || most_across < -scaled || most_along < -scaled ||
           least_along > dot(way, way) + scaled;
  }

  void refine_if_near(std::size_t one, std::size_t other) {
    const Edge& a = edges_[one];
    const Edge& b = edges_[other];
    const auto gap = static_cast<double>(Plane::bulge_of(a) + Plane::bulge_of(b) + margin_);
    if (is_clear_of(a, b, gap) || is_clear_of(b, a, gap) ||
        are_apart_in_a_row(std::min(one, other), std::max(one, other))) {
      return;
    }
    for (const std::size_t edge : {one, other}) {
      if (edges_[edge].chords > 1) {
        found_.crowded.push_back(edge);
      }
    }
  }

  // Short edges between two others leave them near each other, but a row that keeps within half a
  // right angle of its first edge cannot come back.
  bool are_apart_in_a_row(std::size_t first, std::size_t last) const {
    constexpr std::size_t longest_row = 16;
    const Point way = vector_between(edges_[first].from, edges_[first].to);
    for (std::size_t edge = first + 1; edge <= last; ++edge) {
      const Point next = vector_between(edges_[edge].from, edges_[edge].to);
      if (last - first > longest_row || edges_[edge].from != edges_[edge - 1].to ||
          dot(way, next) <= std::abs(cross(way, next))) {
        return false;
      }
    }
    return true;
  }

  void compare_edges(std::size_t one, std::size_t other) {
    const Edge& a = edges_[one];
    const Edge& b = edges_[other];
    const GridBox& a_box = boxes_[one];
    const GridBox& b_box = boxes_[other];
    if ((is_new_[one] == 0 && is_new_[other] == 0) || !a_box.touches(b_box, reach_) ||
        runs_on(a, b) || runs_on(b, a)) {
      return;
    }
    if (a.chords > 1 || b.chords > 1) {
      refine_if_near(one, other);
      return;
    }
    const GridArea b_from = side_of(a.from, a.to, b.from);
    const GridArea b_to = side_of(a.from, a.to, b.to);
    const GridArea a_from = side_of(b.from, b.to, a.from);
    const GridArea a_to = side_of(b.from, b.to, a.to);
    const std::array snapped{snap(one, a_box, b.from, b_from), snap(one, a_box, b.to, b_to),
                             snap(other, b_box, a.from, a_from), snap(other, b_box, a.to, a_to)};
    const auto are_opposite = [](GridArea p, GridArea q) {
      return (p < 0 && q > 0) || (p > 0 && q < 0);
    };
    if (snapped != std::array<bool, 4>{} || !are_opposite(b_from, b_to) ||
        !are_opposite(a_from, a_to)) {
      return;
    }
    // Inside both boxes, so that each piece is smaller than its edge and the rounds must end.
    const double share = to_double(a_from) / to_double(a_from - a_to);
    const auto crossing = [&](std::int64_t GridPoint::*axis) {
      const std::int64_t moved =
          std::llrint(share * static_cast<double>(a.to.*axis - a.from.*axis));
      return std::clamp(a.from.*axis + moved, std::max(a_box.low.*axis, b_box.low.*axis),
                        std::min(a_box.high.*axis, b_box.high.*axis));
    };
    const GridPoint at{crossing(&GridPoint::x), crossing(&GridPoint::y)};
    cut(one, at);
    cut(other, at);
  }

  const std::vector<Edge>& edges_;
  const std::vector<char>& is_new_;
  std::int64_t reach_;  ///< of a vertex beyond its own cell, in grid steps
  std::int64_t margin_; ///< a crack or spike this wide must be seen in fine chords
  std::size_t& comparisons_;
  std::vector<Node> nodes_; ///< the leaves come first
  std::size_t leaf_count_ = 0;
  std::vector<GridBox> boxes_;
  Findings found_;
};

void apply(const Plane& plane, Findings found, std::vector<Edge>& edges,
           std::vector<char>& is_new) {
  std::sort(found.cuts.begin(), found.cuts.end(), [](const Cut& a, const Cut& b) {
    return std::tie(a.edge, a.share, a.at.x, a.at.y) < std::tie(b.edge, b.share, b.at.x, b.at.y);
  });
  std::vector<char> is_crowded(found.crowded.empty() ? 0 : edges.size());
  std::size_t most = edges.size() + found.cuts.size();
  for (const std::size_t edge : found.crowded) {
    most += std::exchange(is_crowded[edge], 1) == 0 ? edges[edge].chords : 0U;
  }
  std::vector<Edge> pieces;
  pieces.reserve(most);
  is_new.assign(most, 0);
  auto cut = found.cuts.begin();
  for (std::size_t index = 0; index < edges.size(); ++index) {
    const Edge& whole = edges[index];
    if (whole.chords > 1 && !is_crowded.empty() && is_crowded[index] != 0) {
      const std::size_t first = pieces.size();
      plane.refine(whole, pieces);
      std::fill(is_new.data() + first, is_new.data() + pieces.size(), 1);
      continue;
    }
    pieces.push_back(whole);
    for (; cut != found.cuts.end() && cut->edge == index; ++cut) {
      if (cut->at == pieces.back().from) {
        continue;
      }
      Edge rest = whole;
      rest.from = pieces.back().to = cut->at;
      rest.t_from = pieces.back().t_to = whole.t_from + cut->share * (whole.t_to - whole.t_from);
      is_new[pieces.size() - 1] = is_new[pieces.size()] = 1;
      pieces.push_back(rest);
    }
  }
  edges = std::move(pieces);
}

} // namespace

std::size_t split_at_crossings(const Plane& plane, std::vector<Edge>& edges) {
  std::vector<char> is_new(edges.size(), 1);
  // A vertex on an edge, that edge's ends and its crossings were each rounded, so at first a vertex
  // reaches farther. Later rounds take only true hits, which makes them end.
  const int generous_rounds = plane.draws_coarsely ? 4 : 3;
  std::size_t comparisons = 0;
  std::size_t cuts = 0;
  for (int round = 0; !edges.empty(); ++round) {
    Findings found =
        CutFinder(plane, edges, is_new, round < generous_rounds ? 2 : 0, comparisons).find();
    if (found.cuts.empty() && found.crowded.empty()) {
      break;
    }
    const std::size_t before = edges.size();
    const std::size_t most_cuts = found.cuts.size();
    apply(plane, std::move(found), edges, is_new);
    cuts += std::min(most_cuts, edges.size() - before);
    if (cuts > 4 * max_crossings) {
      throw OutlineLimit(max_crossings, "crossings");
    }
  }
  return cuts;
}

} // namespace svgnorm
