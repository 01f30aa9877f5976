#include "geometry/outline/noding.hpp"

#include "geometry/outline/chord_refiner.hpp"
#include "geometry/outline/edge.hpp"
#include "geometry/outline/limits.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <tuple>
#include <utility>

namespace svgnorm::geometry {
namespace {

struct Cut {
  std::size_t edge;
  double share; ///< of the way along it
  GridPoint at;
};

enum class Standing : std::uint8_t {
  settled,  ///< it is near nothing, so later rounds leave it out
  compared, ///< with all others that are not fresh
  fresh,
};

// Pieces stray from their edges' boxes by less than half of this, in all rounds together.
constexpr std::int64_t farthest_stray = 20;

double to_double(GridArea area) {
  const auto small = static_cast<std::int64_t>(area);
  return small == area ? static_cast<double>(small) : static_cast<double>(area);
}

// Finds where edges must be cut, through a tree of boxes over short runs of connected edges.
class CutFinder {
public:
  CutFinder(const Plane& plane, std::vector<Edge>& edges)
      : edges_(edges), standings_(edges.size(), Standing::fresh), refiner_(plane, edges) {}

  /// Returns how many cuts it made, or nothing if no round need follow.
  std::optional<std::size_t> run_round(std::int64_t reach) {
    if (!is_first_round_ && !has_bent_) {
      return std::nullopt;
    }
    has_bent_ = false;
    reach_ = reach;
    gap_ = is_first_round_ ? farthest_stray : reach;
    gather_leaves();
    if (leaf_count_ > 0) {
      compare_within(join(0, leaf_count_));
    }
    if (cuts_.empty() && (!is_first_round_ || refiner_.added_edges() == 0)) {
      return std::nullopt;
    }
    return apply();
  }

private:
  static constexpr std::size_t longest_run = 12;

  struct Node {
    GridBox box;
    std::size_t first; ///< the edges of a leaf are from here to before `second`; else two nodes
    std::size_t second;
    bool has_new;
    std::uint8_t shared_ways; ///< a leaf whose edges all go on in one way cannot cross itself
  };

  // One bit for each of the four ways that the edge clearly goes on in, and so its curve too.
  static std::uint8_t ways_of(const Edge& edge) {
    const std::int64_t x = edge.to.x - edge.from.x;
    const std::int64_t y = edge.to.y - edge.from.y;
    return static_cast<std::uint8_t>((2 * std::abs(x) > std::abs(y) ? (x > 0 ? 1 : 2) : 0) |
                                     (2 * std::abs(y) > std::abs(x) ? (y > 0 ? 4 : 8) : 0));
  }

  // A long slanted edge gets a leaf of its own, since most of its box is far from it.
  static bool dwarfs(const GridBox& edge, const GridBox& neighbour) {
    return std::min(edge.width(), edge.height()) > 64 * neighbour.span();
  }

  void gather_leaves() {
    boxes_.resize(edges_.size());
    ways_.resize(edges_.size());
    is_near_.assign(edges_.size(), is_first_round_ ? 0 : 1);
    nodes_.clear();
    nodes_.reserve(edges_.size() / 2);
    for (std::size_t index = 0; index < edges_.size(); ++index) {
      if (standings_[index] == Standing::settled) {
        continue;
      }
      const Edge& edge = edges_[index];
      boxes_[index] = GridBox::of(edge).grown(refiner_.reach_of(edge));
      ways_[index] = ways_of(edge);
      const bool is_fresh = standings_[index] == Standing::fresh;
      if (nodes_.empty() || nodes_.back().second != index ||
          index - nodes_.back().first == longest_run || edge.from != edges_[index - 1].to ||
          dwarfs(boxes_[index], boxes_[index - 1]) || dwarfs(boxes_[index - 1], boxes_[index])) {
        nodes_.push_back({boxes_[index], index, index + 1, is_fresh, ways_[index]});
        continue;
      }
      Node& leaf = nodes_.back();
      leaf.box.add(boxes_[index]);
      leaf.has_new = leaf.has_new || is_fresh;
      leaf.shared_ways &= ways_[index];
      ++leaf.second;
    }
    leaf_count_ = nodes_.size();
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
    const auto axis = box.width() > box.height() ? &GridPoint::x : &GridPoint::y;
    const std::size_t middle = (first + end) / 2;
    std::nth_element(nodes_.data() + first, nodes_.data() + middle, nodes_.data() + end,
                     [&](const Node& a, const Node& b) {
                       return std::pair(a.box.low.*axis + a.box.high.*axis, a.first) <
                              std::pair(b.box.low.*axis + b.box.high.*axis, b.first);
                     });
    const std::size_t lower = join(first, middle);
    const std::size_t upper = join(middle, end);
    nodes_.push_back({box, lower, upper, nodes_[lower].has_new || nodes_[upper].has_new, 0});
    return nodes_.size() - 1;
  }

  void compare_within(std::size_t index) {
    const Node& node = nodes_[index];
    if (!node.has_new || node.shared_ways != 0) {
      return;
    }
    if (index >= leaf_count_) {
      compare_nodes(node.first, node.second); // first, which meets a limit sooner
      compare_within(node.first);
      compare_within(node.second);
      return;
    }
    for (std::size_t edge = node.first; edge < node.second; ++edge) {
      unsigned shared_ways = ways_[edge];
      for (std::size_t other = edge + 1; other < node.second; ++other) {
        shared_ways &= ways_[other];
        if (shared_ways == 0) {
          compare_edges(edge, other);
        }
      }
    }
  }

  [[gnu::always_inline]] void compare_nodes(std::size_t one, std::size_t other) {
    const Node& a = nodes_[one];
    const Node& b = nodes_[other];
    if ((a.has_new || b.has_new) && a.box.touches(b.box, gap_)) {
      a.box.span() < b.box.span() ? compare_near_nodes(other, one) : compare_near_nodes(one, other);
    }
  }

  void compare_near_nodes(std::size_t larger, std::size_t smaller) {
    const Node& a = nodes_[larger];
    const Node& b = nodes_[smaller];
    if (larger >= leaf_count_) {
      compare_nodes(a.first, smaller);
      compare_nodes(a.second, smaller);
    } else if (const Edge& first = edges_[a.first];
               a.second == a.first + 1 && b.box.is_beside(first, gap_ + refiner_.reach_of(first))) {
      return;
    } else if (smaller >= leaf_count_) {
      compare_nodes(larger, b.first);
      compare_nodes(larger, b.second);
    } else {
      compare_leaves(a, b);
    }
  }

  void compare_leaves(const Node& a, const Node& b) {
    std::array<std::size_t, longest_run> near;
    std::size_t count = 0;
    for (std::size_t edge = b.first; edge < b.second; ++edge) {
      near[count] = edge;
      count += boxes_[edge].touches(a.box, gap_) ? 1 : 0;
    }
    comparisons_ += longest_run + count * (a.second - a.first);
    if (comparisons_ > max_comparisons) {
      throw OutlineLimit(max_comparisons, "comparisons of edges");
    }
    for (std::size_t edge = a.first; edge < a.second && count > 0; ++edge) {
      const bool is_near = boxes_[edge].touches(b.box, gap_);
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
    has_bent_ = has_bent_ || side_of(edge.from, edge.to, at) != 0;
    const Point way = edge.way();
    cuts_.push_back({index, dot(way_between(edge.from, at), way) / dot(way, way), at});
    if (cuts_.size() > 2 * max_crossings) {
      throw OutlineLimit(max_crossings, "crossings");
    }
  }

  // Cuts the edge at a vertex whose grid cell it passes through.
  bool snap(std::size_t index, const GridBox& box, GridPoint vertex, GridArea side) {
    const Edge& edge = edges_[index];
    const std::int64_t span = box.span();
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

  // Both ends of `b` are on one side of `a`, out of reach. Doubles err by far less than the step
  // that is added.
  bool is_well_beside(const Edge& a, const Edge& b) const {
    const Point way = a.way();
    const double first = cross(way, way_between(a.from, b.from));
    const double last = cross(way, way_between(a.from, b.to));
    const double least = (std::abs(way.x) + std::abs(way.y)) * static_cast<double>(reach_ + 2);
    return std::min(first, last) > least || std::max(first, last) < -least;
  }

  // Edges in a row that turn by less than a right angle meet only where they are joined.
  static bool runs_on(const Edge& a, const Edge& b) {
    return a.to == b.from && dot(a.way(), b.way()) > 0;
  }

  [[gnu::always_inline]] void compare_edges(std::size_t one, std::size_t other) {
    if (boxes_[one].touches(boxes_[other], gap_) &&
        (standings_[one] == Standing::fresh || standings_[other] == Standing::fresh)) {
      compare_near_edges(one, other);
    }
  }

  void compare_near_edges(std::size_t one, std::size_t other) {
    const Edge& a = edges_[one];
    const Edge& b = edges_[other];
    if (runs_on(a, b) || runs_on(b, a)) {
      return;
    }
    if (a.chords > 1 || b.chords > 1) {
      refiner_.set_apart(one, other);
      return;
    }
    is_near_[one] = is_near_[other] = 1;
    const GridBox& a_box = boxes_[one];
    const GridBox& b_box = boxes_[other];
    if (!a_box.touches(b_box, reach_) || is_well_beside(a, b) || is_well_beside(b, a)) {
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

  // Returns how many cuts it made.
  std::size_t apply() {
    std::sort(cuts_.begin(), cuts_.end(), [](const Cut& a, const Cut& b) {
      return std::tie(a.edge, a.share, a.at.x, a.at.y) < std::tie(b.edge, b.share, b.at.x, b.at.y);
    });
    has_bent_ = has_bent_ || (is_first_round_ && refiner_.added_edges() > 0);
    const std::size_t uncut = edges_.size() + (is_first_round_ ? refiner_.added_edges() : 0);
    std::vector<Edge> pieces;
    std::vector<Standing> standings;
    pieces.reserve(uncut + cuts_.size());
    standings.reserve(pieces.capacity());
    const auto add = [&](const Edge& edge, Standing standing) {
      pieces.push_back(edge);
      standings.push_back(standing);
    };
    auto cut = cuts_.begin();
    for (std::size_t index = 0; index < edges_.size(); ++index) {
      const Edge& whole = edges_[index];
      const bool may_count = standings_[index] != Standing::settled && is_near_[index] != 0;
      if (is_first_round_ && refiner_.has_met(index)) {
        refiner_.for_each_part(index, [&](const Edge& part, bool is_crowded) {
          add(part, !is_crowded && !may_count ? Standing::settled
                    : whole.chords > 1        ? Standing::fresh
                                              : Standing::compared);
        });
      } else {
        add(whole, may_count ? Standing::compared : Standing::settled);
      }
      for (; cut != cuts_.end() && cut->edge == index; ++cut) {
        if (cut->at != pieces.back().from) {
          Edge rest = whole;
          rest.from = pieces.back().to = cut->at;
          rest.t_from = pieces.back().t_to =
              whole.t_from + cut->share * (whole.t_to - whole.t_from);
          standings.back() = Standing::fresh;
          add(rest, Standing::fresh);
        }
      }
    }
    edges_ = std::move(pieces);
    standings_ = std::move(standings);
    cuts_.clear();
    is_first_round_ = false;
    return edges_.size() - uncut;
  }

  std::vector<Edge>& edges_;
  std::vector<Standing> standings_;
  ChordRefiner refiner_; ///< for the first round, after which every coarse chord is settled
  bool is_first_round_ = true;
  bool has_bent_ = false; ///< in the last round; if no edge has, nothing new can cross
  std::size_t comparisons_ = 0;

  // For the round at hand.
  std::int64_t reach_ = 0;  ///< of a vertex beyond its own cell, in grid steps
  std::int64_t gap_ = 0;    ///< within which two boxes are near
  std::vector<Node> nodes_; ///< the leaves come first
  std::size_t leaf_count_ = 0;
  std::vector<GridBox> boxes_;
  std::vector<std::uint8_t> ways_;
  std::vector<char> is_near_;
  std::vector<Cut> cuts_;
};

} // namespace

std::size_t split_at_crossings(const Plane& plane, std::vector<Edge>& edges) {
  // A vertex on an edge, that edge's ends and its crossings were each rounded, so at first a vertex
  // reaches farther. Later rounds take only true hits, which makes them end.
  const int generous_rounds = plane.draws_coarsely ? 4 : 3;
  CutFinder finder(plane, edges);
  std::size_t cuts = 0;
  for (int round = 0;; ++round) {
    const std::optional<std::size_t> made = finder.run_round(round < generous_rounds ? 2 : 0);
    if (!made) {
      return cuts;
    }
    cuts += *made;
    if (cuts > 4 * max_crossings) {
      throw OutlineLimit(max_crossings, "crossings");
    }
  }
}

} // namespace svgnorm::geometry
