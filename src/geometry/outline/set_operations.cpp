#include "geometry/outline/set_operations.hpp"
#include "geometry/outline/noding.hpp"
#include "geometry/outline/sweep.hpp"
#include <bit>

namespace svgnorm::geometry {
namespace {

/// The winding numbers of two operands.
struct Windings {
  int first = 0;
  int second = 0;

  static Windings of(const Edge& edge, int sign) {
    return edge.operand == 0 ? Windings{sign * edge.winding, 0} : Windings{0, sign * edge.winding};
  }
  Windings operator+(Windings other) const { return {first + other.first, second + other.second}; }
};

/// A bit for each of many operands. They are resolved, so each edge turns its bit on or off.
struct Operands {
  std::uint64_t bits = 0;

  static Operands of(const Edge& edge, int /*sign*/) { return {std::uint64_t{1} << edge.operand}; }
  Operands operator+(Operands other) const { return {bits ^ other.bits}; }
  int top() const { return 63 - std::countl_zero(bits); }
};

void add_operand(std::vector<Edge>& edges, const Region& region, std::uint8_t operand) {
  const std::size_t first = edges.size();
  add_to(edges, region);
  for (std::size_t i = first; i < edges.size(); ++i) {
    edges[i].operand = operand;
  }
}

template <typename Test>
Region combine(const Plane& plane, Region a, const Region& b, const Test& is_inside) {
  add_operand(a, b, 1);
  split_at_crossings(plane, a);
  return Sweep<Windings>(a).boundary(is_inside);
}

} // namespace

Region union_of(const Plane& plane, Region loops, FillRule rule) {
  const int telling_bits = rule == FillRule::evenodd ? 1 : -1;
  return combine(plane, std::move(loops), {},
                 [=](Windings around) { return (around.first & telling_bits) != 0; });
}

Region union_of_split(const Region& loops) {
  return Sweep<Windings>(loops).boundary([](Windings around) { return around.first != 0; });
}

bool is_tangled(const Plane& plane, Region loops) {
  if (split_at_crossings(plane, loops) > 0) {
    return true;
  }
  const std::vector<char> junctions = starts_at_a_junction(loops);
  return has_item(junctions, 1) ||
         !Sweep<Windings>(loops)
              .boundary([](Windings around) { return std::abs(around.first) > 1; })
              .empty();
}

Region miswound_part_of(const Plane& plane, Region loops) {
  return combine(plane, std::move(loops), {},
                 [](Windings around) { return around.first < 0 || around.first > 1; });
}

Region evenly_wound_part_of(const Plane& plane, Region loops) {
  return combine(plane, std::move(loops), {},
                 [](Windings around) { return around.first != 0 && around.first % 2 == 0; });
}

Region intersection(const Plane& plane, Region a, const Region& b) {
  return combine(plane, std::move(a), b,
                 [](Windings around) { return around.first != 0 && around.second != 0; });
}

Division divide(const Plane& plane, Region a, const Region& b) {
  add_operand(a, b, 1);
  split_at_crossings(plane, a);
  const Sweep<Windings> sweep(a);
  return {sweep.boundary([](Windings around) { return around.first != 0 && around.second != 0; }),
          sweep.boundary([](Windings around) { return around.first != 0 && around.second == 0; })};
}

Layer stacked(const Plane& plane, std::span<const Layer> layers, bool keeps_white) {
  std::vector<Edge> edges;
  std::uint8_t operand = 0;
  for (const Layer& layer : layers) {
    add_operand(edges, layer.white, operand++);
    add_operand(edges, layer.ink, operand++);
  }
  split_at_crossings(plane, edges);
  const Sweep<Operands> sweep(edges);
  return {sweep.boundary([](Operands on) { return on.bits != 0 && on.top() % 2 == 1; }),
          keeps_white
              ? sweep.boundary([](Operands on) { return on.bits != 0 && on.top() % 2 == 0; })
              : Region()};
}

std::vector<Edge> lines_within(const Plane& plane, std::vector<Edge> lines, const Region& region) {
  add_operand(lines, region, 1);
  split_at_crossings(plane, lines);
  std::vector<Edge> within;
  Sweep<Windings>(lines).for_each_edge([&](const Edge& edge, Windings above, Windings below) {
    if (edge.operand == 0 && (above.second != 0 || below.second != 0)) {
      within.push_back(edge);
    }
  });
  return within;
}

} // namespace svgnorm::geometry
