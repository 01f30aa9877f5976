#include "geometry/outline/sweep.hpp"

#include "support/lists.hpp"

namespace svgnorm {

std::vector<std::uint32_t> in_sweep_order(std::vector<FirstEdge> edges) {
  std::sort(edges.begin(), edges.end(), [](const FirstEdge& a, const FirstEdge& b) {
    if (a.low != b.low) {
      return a.low < b.low;
    }
    const GridArea side = side_of(a.low, a.high, b.high);
    return side != 0 ? side > 0 : a.chain < b.chain;
  });
  return list_of(edges.size(), [&](std::size_t place) { return edges[place].chain; });
}

} // namespace svgnorm
