#pragma once

#include "geometry/outline/noding.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace svgnorm::geometry {

/// For each edge, whether another edge starts or ends where it starts, besides the one before it.
std::vector<char> starts_at_a_junction(const std::vector<Edge>& edges);

struct FirstEdge {
  GridPoint low;
  GridPoint high;
  std::uint32_t chain;
};

/// The chains by where they start, and then from the lowest up.
std::vector<std::uint32_t> in_sweep_order(std::vector<FirstEdge> edges);

/// Finds what covers each side of edges that cross nowhere. A `Cover` starts as nothing, adds up
/// with `+`, and has `Cover::of(edge, sign)` for what an edge adds on its left.
template <typename Cover>
class Sweep {
public:
  explicit Sweep(const std::vector<Edge>& edges)
      : Sweep(edges, [&](std::size_t edge, int sign) { return Cover::of(edges[edge], sign); }) {}

  /// `cover_of(index, sign)` stands in for `Cover::of`. It may change only where the operand does.
  template <typename CoverOf>
  Sweep(const std::vector<Edge>& edges, const CoverOf& cover_of) : edges_(edges) {
    gather_chains(cover_of);
    spokes_.reserve(2 * order_.size());
    hub_ends_.reserve(order_.size());
    active_.reserve(32);
    std::vector<GridPoint> ends =
        transformed(order_, [&](std::uint32_t index) { return chains_[index].high; });
    std::sort(ends.begin(), ends.end());
    auto end = ends.begin();
    for (std::size_t next = 0; end != ends.end();) {
      const GridPoint vertex =
          next < order_.size() ? std::min(chains_[order_[next]].low, *end) : *end;
      const std::size_t first = next;
      while (next < order_.size() && chains_[order_[next]].low == vertex) {
        ++next;
      }
      while (end != ends.end() && *end == vertex) {
        ++end;
      }
      pass(vertex, {order_.data() + first, next - first});
    }
  }

  /// The loops around all that passes the test. They come in the order of the edges, so one that
  /// nothing cuts keeps its place and its start.
  template <typename Test>
  Region boundary(const Test& is_inside) const {
    std::vector<std::uint32_t> next = links(is_inside);
    Region loops;
    loops.reserve(std::min<std::size_t>(edges_.size(), 4096));
    for (const Chain& start : chains_) {
      for (std::uint32_t at = start.twin; next[at] != none; at = std::exchange(next[at], none)) {
        const Chain& chain = chains_[at];
        const bool is_forward = chain.rises == is_inside(chain.above);
        for (std::uint32_t i = 0; i < chain.count; ++i) {
          Edge& edge =
              loops.emplace_back(is_forward ? edges_[chain.first + i]
                                            : edges_[chain.first + chain.count - 1 - i].reversed());
          edge.winding = 1;
          edge.operand = 0;
        }
      }
    }
    return loops;
  }

  /// Calls `visit(edge, above, below)` for each edge, in order.
  template <typename Visit>
  void for_each_edge(const Visit& visit) const {
    for (const Chain& chain : chains_) {
      for (std::uint32_t i = 0; i < chain.count; ++i) {
        visit(edges_[chain.first + i], chains_[chain.twin].above, chains_[chain.twin].below);
      }
    }
  }

  /// Calls `visit(edges, left, right)` for each row of edges, and only once for equal ones.
  template <typename Visit>
  void for_each_distinct(const Visit& visit) const {
    for (const Chain& chain : chains_) {
      if (&chains_[chain.twin] == &chain) {
        visit(std::span(edges_).subspan(chain.first, chain.count),
              chain.rises ? chain.above : chain.below, chain.rises ? chain.below : chain.above);
      }
    }
  }

  /// Calls `visit(edge, wall)` for each edge, in order. Equal edges have one wall, whose sides are
  /// numbered 2 * wall + 1 and + 2. Returns how many numbers that takes.
  template <typename Visit>
  std::size_t for_each_wall(const Visit& visit) const {
    for (const Chain& chain : chains_) {
      for (std::uint32_t i = 0; i < chain.count; ++i) {
        visit(edges_[chain.first + i], chain.twin);
      }
    }
    return 2 * chains_.size() + 1;
  }

  /// Calls `unite(one, other)` for pairs of those sides, until all of each face are linked. Side 0
  /// lies outside everything.
  template <typename Unite>
  void link_faces(const Unite& unite) const {
    const auto side_after = [](Spoke spoke) { return 2 * spoke.chain + (spoke.ends_here ? 1 : 2); };
    const auto side_before = [](Spoke spoke) {
      return 2 * spoke.chain + (spoke.ends_here ? 2 : 1);
    };
    std::uint32_t first = 0;
    for (std::size_t hub = 0; hub < hub_ends_.size(); first = hub_ends_[hub++]) {
      for (std::uint32_t spoke = first; spoke < hub_ends_[hub]; ++spoke) {
        unite(side_after(spokes_[spoke]),
              side_before(spokes_[spoke + 1 < hub_ends_[hub] ? spoke + 1 : first]));
      }
      if (const Spoke lowest = spokes_[first]; !lowest.ends_here) {
        const std::uint32_t floor = chains_[lowest.chain].floor;
        unite(side_before(lowest), floor == none ? 0 : 2 * floor + 2);
      }
    }
  }

private:
  static constexpr std::uint32_t none = UINT32_MAX;

  /// Edges that go on in one way, by x and then by y, and that nothing meets between their ends.
  struct Chain {
    GridPoint low;
    GridPoint high;
    std::uint32_t first = 0;
    std::uint32_t count = 1;
    std::uint32_t passed = 0; ///< how many of its edges lie behind the sweep
    std::uint32_t twin = 0;   ///< the first chain that is equal to it, which stands for them all
    bool rises = false;       ///< its edges run from low to high
    Cover above = {};         ///< at first, only what the chain itself adds
    Cover below = {};
    std::uint32_t floor = none; ///< the chain that passes under its start
  };

  /// A chain at one of its ends.
  struct Spoke {
    std::uint32_t chain;
    bool ends_here;
  };

  std::pair<GridPoint, GridPoint> edge_at_hand(const Chain& chain) const {
    const Edge& edge =
        edges_[chain.first + (chain.rises ? chain.passed : chain.count - 1 - chain.passed)];
    return chain.rises ? std::pair(edge.from, edge.to) : std::pair(edge.to, edge.from);
  }

  template <typename CoverOf>
  void gather_chains(const CoverOf& cover_of) {
    const std::vector<char> is_junction = starts_at_a_junction(edges_);
    chains_.reserve(edges_.size() / 2 + 4);
    for (std::uint32_t first = 0; first < edges_.size(); first += chains_.back().count) {
      const Edge& start = edges_[first];
      const bool rises = start.from < start.to;
      std::uint32_t end = first + 1;
      while (end < edges_.size() && is_junction[end] == 0 &&
             edges_[end].from == edges_[end - 1].to &&
             (edges_[end].from < edges_[end].to) == rises && edges_[end].operand == start.operand &&
             edges_[end].winding == start.winding) {
        ++end;
      }
      const auto [low, high] = std::minmax(start.from, edges_[end - 1].to);
      chains_.push_back({low, high, first, end - first, 0,
                         static_cast<std::uint32_t>(chains_.size()), rises,
                         cover_of(first, rises ? 1 : -1)});
    }
    order_ = in_sweep_order(transformed(chains_, [&](const Chain& chain) {
      return FirstEdge{chain.low, edge_at_hand(chain).second, chain.twin};
    }));
    std::size_t kept = 0;
    for (const std::uint32_t index : order_) {
      Chain& chain = chains_[index];
      if (Chain& last = chains_[order_[kept == 0 ? 0 : kept - 1]];
          kept > 0 && edge_at_hand(last) == edge_at_hand(chain)) {
        last.above = last.above + chain.above;
        chain.twin = last.twin;
      } else {
        order_[kept++] = index;
      }
    }
    order_.resize(kept);
  }

  bool lies_below(Chain& chain, GridPoint vertex) {
    while (edge_at_hand(chain).second < vertex) {
      ++chain.passed;
    }
    const auto [low, high] = edge_at_hand(chain);
    return side_of(low, high, vertex) > 0;
  }

  // `starting` are the chains that start at the vertex, lowest first.
  void pass(GridPoint vertex, std::span<const std::uint32_t> starting) {
    const auto ending =
        std::partition_point(active_.begin(), active_.end(), [&](std::uint32_t index) {
          return lies_below(chains_[index], vertex);
        });
    const auto ending_end = std::find_if(
        ending, active_.end(), [&](std::uint32_t index) { return chains_[index].high != vertex; });
    Cover below = ending == active_.begin() ? Cover{} : chains_[ending[-1]].above;
    for (const std::uint32_t index : starting) {
      Chain& chain = chains_[index];
      chain.floor = ending == active_.begin() ? none : ending[-1];
      chain.below = below;
      chain.above = below = below + chain.above;
      spokes_.push_back({index, false});
    }
    for (auto index = ending_end; index != ending;) {
      spokes_.push_back({*--index, true});
    }
    hub_ends_.push_back(static_cast<std::uint32_t>(spokes_.size()));

    const std::ptrdiff_t place = ending - active_.begin();
    const std::ptrdiff_t growth = std::ssize(starting) - (ending_end - ending);
    if (growth > 0) {
      active_.insert(ending, static_cast<std::size_t>(growth), 0);
    } else {
      active_.erase(ending, ending - growth);
    }
    std::copy(starting.begin(), starting.end(), active_.begin() + place);
  }

  // For each chain of the boundary, the one that follows it. The way on is the next one clockwise,
  // which keeps apart shapes that touch at a point.
  template <typename Test>
  std::vector<std::uint32_t> links(const Test& is_inside) const {
    std::vector<std::uint32_t> next(chains_.size(), none);
    std::vector<Spoke> bounding;
    bounding.reserve(8);
    std::uint32_t spoke = 0;
    for (const std::uint32_t end : hub_ends_) {
      for (bounding.clear(); spoke < end; ++spoke) {
        const Chain& chain = chains_[spokes_[spoke].chain];
        if (is_inside(chain.above) != is_inside(chain.below)) {
          bounding.push_back(spokes_[spoke]);
        }
      }
      for (std::size_t i = 0; i < bounding.size(); ++i) {
        if (bounding[i].ends_here == is_inside(chains_[bounding[i].chain].above)) {
          next[bounding[i].chain] = bounding[(i == 0 ? bounding.size() : i) - 1].chain;
        }
      }
    }
    return next;
  }

  const std::vector<Edge>& edges_;
  std::vector<Chain> chains_;         ///< in the order of the edges
  std::vector<std::uint32_t> order_;  ///< one of each set of equal chains, as the sweep meets them
  std::vector<std::uint32_t> active_; ///< those that the sweep is in the midst of, lowest first
  std::vector<Spoke> spokes_;         ///< around each vertex in turn, counterclockwise
  std::vector<std::uint32_t> hub_ends_; ///< where those of each vertex end
};

} // namespace svgnorm::geometry
