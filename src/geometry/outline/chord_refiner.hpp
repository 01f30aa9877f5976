#pragma once

#include "geometry/outline/plane.hpp"

namespace svgnorm::geometry {

/// Halves coarse chords where another edge may come near their curves, until they are clear of it
/// or fine. A half lies within the bulge of the whole, so what was clear stays so.
class ChordRefiner {
public:
  ChordRefiner(const Plane& plane, const std::vector<Edge>& edges)
      : plane_(plane), edges_(edges), margin_(plane.tolerance() / plane.step()) {}

  /// How far from an edge its curve keeps others away, in steps of the grid. A crack or a spike as
  /// wide as the tolerance must be seen in fine chords.
  std::int64_t reach_of(const Edge& edge) const {
    return edge.chords == 1 ? 0 : Plane::bulge_of(edge) + static_cast<std::int64_t>(margin_);
  }

  /// For two edges of which at least one is coarse.
  void set_apart(std::size_t one, std::size_t other);

  bool has_met(std::size_t edge) const { return !roots_.empty() && roots_[edge] != none; }
  std::size_t added_edges() const { return added_edges_; }

  /// Calls `visit(part, is_crowded)` along an edge that it has met. A crowded part is fine, and
  /// near another.
  template <typename Visit>
  void for_each_part(std::size_t edge, const Visit& visit) const {
    visit_part(roots_[edge], visit);
  }

private:
  static constexpr std::uint32_t none = UINT32_MAX;

  struct Part {
    Edge edge;
    Point from;
    Point way; ///< of length 1
    double length = 0;
    double bulge = 0;
    std::uint32_t first_half = none; ///< the second follows it
    bool is_crowded = false;

    bool is_clear_of(const Part& other, double gap) const;
    bool runs_on_into(const Part& next) const;
  };

  template <typename Visit>
  void visit_part(std::uint32_t index, const Visit& visit) const {
    if (const Part& part = parts_[index]; part.first_half == none) {
      visit(part.edge, part.is_crowded);
    } else {
      visit_part(part.first_half, visit);
      visit_part(part.first_half + 1, visit);
    }
  }

  bool are_in_a_row(std::size_t first, std::size_t last) const;
  std::uint32_t root_of(std::size_t edge);
  std::uint32_t first_half_of(std::uint32_t index);
  void add_part(const Edge& edge);
  void set_parts_apart(std::uint32_t one, std::uint32_t other);

  const Plane& plane_;
  const std::vector<Edge>& edges_;
  double margin_;
  std::vector<Part> parts_;
  std::vector<std::uint32_t> roots_; ///< each edge's place among the parts
  std::size_t added_edges_ = 0;
};

} // namespace svgnorm::geometry
