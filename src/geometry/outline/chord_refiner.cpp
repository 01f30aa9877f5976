#include "geometry/outline/chord_refiner.hpp"

#include <algorithm>

namespace svgnorm::geometry {

// The other lies wholly beside or beyond it.
inline bool ChordRefiner::Part::is_clear_of(const Part& other, double gap) const {
  const Point first = other.from - from;
  const Point last = first + other.way * other.length;
  const auto is_outside = [&](double one, double two, double end) {
    return std::min(one, two) > end + gap || std::max(one, two) < -gap;
  };
  return is_outside(cross(way, first), cross(way, last), 0) ||
         is_outside(dot(way, first), dot(way, last), length);
}

// Each curve keeps within 27 degrees of its chord, so after a turn of 107 they still lead apart.
inline bool ChordRefiner::Part::runs_on_into(const Part& next) const {
  return edge.to == next.edge.from && dot(way, next.way) > -0.3;
}

// Short edges between two others leave them near each other, but a row that keeps within half a
// right angle of its first edge cannot come back.
bool ChordRefiner::are_in_a_row(std::size_t first, std::size_t last) const {
  constexpr std::size_t longest_row = 16;
  if (last - first > longest_row) {
    return false;
  }
  const Point way = edges_[first].way();
  for (std::size_t edge = first + 1; edge <= last; ++edge) {
    const Point next = edges_[edge].way();
    if (edges_[edge].from != edges_[edge - 1].to || dot(way, next) <= std::abs(cross(way, next))) {
      return false;
    }
  }
  return true;
}

void ChordRefiner::add_part(const Edge& edge) {
  const Point way = edge.way();
  const double size = std::sqrt(dot(way, way));
  parts_.push_back({edge, way_between({}, edge.from), way / size, size,
                    static_cast<double>(Plane::bulge_of(edge))});
}

inline std::uint32_t ChordRefiner::root_of(std::size_t edge) {
  if (roots_[edge] == none) {
    roots_[edge] = static_cast<std::uint32_t>(parts_.size());
    add_part(edges_[edge]);
  }
  return roots_[edge];
}

std::uint32_t ChordRefiner::first_half_of(std::uint32_t index) {
  if (parts_[index].first_half == none) {
    parts_[index].first_half = static_cast<std::uint32_t>(parts_.size());
    for (const Edge& half : plane_.halves_of(parts_[index].edge)) {
      add_part(half);
    }
    ++added_edges_;
  }
  return parts_[index].first_half;
}

void ChordRefiner::set_parts_apart(std::uint32_t one, std::uint32_t other) {
  Part& a = parts_[one];
  Part& b = parts_[other];
  const double gap = a.bulge + b.bulge + margin_;
  if (a.is_clear_of(b, gap) || b.is_clear_of(a, gap) || a.runs_on_into(b) || b.runs_on_into(a)) {
    return;
  }
  if (a.edge.chords == 1 && b.edge.chords == 1) {
    a.is_crowded = b.is_crowded = true;
    return;
  }
  const auto [finer, coarser] = a.bulge < b.bulge ? std::pair(one, other) : std::pair(other, one);
  const std::uint32_t half = first_half_of(coarser);
  set_parts_apart(half, finer);
  set_parts_apart(half + 1, finer);
}

void ChordRefiner::set_apart(std::size_t one, std::size_t other) {
  if (are_in_a_row(std::min(one, other), std::max(one, other))) {
    return;
  }
  if (roots_.empty()) {
    roots_.assign(edges_.size(), none);
    parts_.reserve(2 * edges_.size());
  }
  const std::uint32_t first = root_of(one);
  set_parts_apart(first, root_of(other));
}

} // namespace svgnorm::geometry
