#include "geometry/outline/sweep.hpp"

#include "support/lists.hpp"

#include <bit>

namespace svgnorm::geometry {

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

std::vector<char> starts_at_a_junction(const std::vector<Edge>& edges) {
  constexpr std::uint32_t empty = UINT32_MAX;
  std::vector<char> is_junction(edges.size());
  const int bits = static_cast<int>(std::bit_width(edges.size())) + 2;
  std::vector<std::uint32_t> table(std::size_t{1} << bits, empty);
  // The edge that starts there, or the empty slot for one.
  const auto slot_of = [&](GridPoint point) -> std::uint32_t& {
    const std::uint64_t mixed = static_cast<std::uint64_t>(point.x) * 0x9E3779B97F4A7C15U +
                                static_cast<std::uint64_t>(point.y) * 0xC2B2AE3D27D4EB4FU;
    auto slot = static_cast<std::size_t>(mixed >> (64 - bits));
    while (table[slot] != empty && edges[table[slot]].from != point) {
      slot = (slot + 1) & (table.size() - 1);
    }
    return table[slot];
  };
  for (std::uint32_t edge = 0; edge < edges.size(); ++edge) {
    if (std::uint32_t& first = slot_of(edges[edge].from); first == empty) {
      first = edge;
    } else {
      is_junction[first] = is_junction[edge] = 1;
    }
  }
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    const bool is_open_end = edges[edge].winding == 0 &&
                             (edge + 1 == edges.size() || edges[edge + 1].from != edges[edge].to);
    if (const std::uint32_t other = is_open_end ? slot_of(edges[edge].to) : empty; other != empty) {
      is_junction[other] = 1;
    }
  }
  return is_junction;
}

} // namespace svgnorm::geometry
