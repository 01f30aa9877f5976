#include "geometry/sort.hpp"
#include "outline/mosaic.hpp"
#include "outline/rebuild.hpp"
#include "outline/slivers.hpp"

#include <numeric>
#include <utility>

namespace svgnorm {
namespace {

/// An edge as one of its faces sees it: twice its index, and one more if it is walked backwards.
using HalfEdge = std::uint32_t;

// The loops around the faces, each of which has its face on the left.
class FaceLoops {
public:
  explicit FaceLoops(const Mosaic& mosaic)
      : mosaic_(mosaic), starts_border_(2 * mosaic.edges.size()) {
    std::vector<HalfEdge> next = links();
    for (HalfEdge first = 0; first < next.size(); ++first) {
      std::vector<HalfEdge> loop;
      for (HalfEdge half = first; next[half] != done; half = std::exchange(next[half], done)) {
        loop.push_back(half);
      }
      if (!loop.empty()) {
        loops.push_back(std::move(loop));
      }
    }
  }

  Tint tint_of(HalfEdge half) const {
    return half % 2 == 0 ? mosaic_.sides[half / 2].left : mosaic_.sides[half / 2].right;
  }
  /// More than two edges meet at its start.
  bool starts_border(HalfEdge half) const { return starts_border_[half]; }

  Region edges_of(std::span<const HalfEdge> halves) const {
    return list_of(halves.size(), [&](std::size_t i) {
      Edge edge = mosaic_.edges[halves[i] / 2];
      edge.winding = 1;
      return halves[i] % 2 == 0 ? edge : edge.reversed();
    });
  }

  std::vector<std::vector<HalfEdge>> loops;

private:
  static constexpr HalfEdge done = UINT32_MAX;

  GridPoint start_of(HalfEdge half) const {
    return half % 2 == 0 ? mosaic_.edges[half / 2].from : mosaic_.edges[half / 2].to;
  }

  // The way on is the next one clockwise, which keeps apart faces that touch at a point.
  std::vector<HalfEdge> links() {
    std::vector<HalfEdge> around(starts_border_.size());
    std::iota(around.begin(), around.end(), 0U);
    sort_list(around, [&](HalfEdge a, HalfEdge b) {
      const GridPoint hub = start_of(a);
      if (hub != start_of(b)) {
        return hub < start_of(b);
      }
      const bool rises = hub < start_of(a ^ 1);
      return rises != (hub < start_of(b ^ 1)) ? rises
                                              : side_of(hub, start_of(a ^ 1), start_of(b ^ 1)) > 0;
    });
    std::vector<HalfEdge> next(around.size());
    for (std::size_t first = 0, end = 0; first < around.size(); first = end) {
      while (end < around.size() && start_of(around[end]) == start_of(around[first])) {
        ++end;
      }
      for (std::size_t i = first; i < end; ++i) {
        next[around[i] ^ 1] = around[(i == first ? end : i) - 1];
        starts_border_[around[i]] = end - first > 2;
      }
    }
    return next;
  }

  const Mosaic& mosaic_;
  std::vector<bool> starts_border_;
};

// Only a face that is no sliver takes one in, so no border moves by more than a sliver's width.
void give_away_slivers(const Plane& plane, Mosaic& mosaic) {
  const FaceLoops faces(mosaic);
  std::vector<bool> is_of_sliver(2 * mosaic.edges.size());
  for (const std::vector<HalfEdge>& loop : faces.loops) {
    const Region edges = faces.edges_of(loop);
    const double area = area_of(plane, edges);
    const bool is_sliver = area > 0 && 2 * area < plane.tolerance() * perimeter_of(plane, edges) &&
                           loops_without_slivers(plane, edges, true).empty();
    for (const HalfEdge half : loop) {
      is_of_sliver[half] = is_sliver;
    }
  }
  for (const std::vector<HalfEdge>& loop : faces.loops) {
    if (!is_of_sliver[loop[0]]) {
      continue;
    }
    std::map<Tint, double> contact;
    for (const HalfEdge half : loop) {
      if (const Edge& edge = mosaic.edges[half / 2]; !is_of_sliver[half ^ 1]) {
        contact[faces.tint_of(half ^ 1)] +=
            length(plane.unsnapped(edge.to) - plane.unsnapped(edge.from));
      }
    }
    const auto longest =
        std::max_element(contact.begin(), contact.end(),
                         [](const auto& a, const auto& b) { return a.second < b.second; });
    for (std::size_t i = 0; longest != contact.end() && i < loop.size(); ++i) {
      Mosaic::Sides& sides = mosaic.sides[loop[i] / 2];
      (loop[i] % 2 == 0 ? sides.left : sides.right) = longest->first;
    }
  }
  mosaic.drop_needless_borders();
}

} // namespace

std::map<Tint, Path> paths_of(const Plane& plane, Mosaic mosaic, double fit_tolerance,
                              const std::function<Contour(Contour)>& finish) {
  give_away_slivers(plane, mosaic);
  FaceLoops faces(mosaic);
  std::map<HalfEdge, Contour> awaited; // by the least half edge of the other side
  const auto border_along = [&](std::span<const HalfEdge> halves, bool is_ring) {
    const HalfEdge least = *std::min_element(halves.begin(), halves.end());
    if (const auto known = awaited.extract(least)) {
      return reversed(known.mapped());
    }
    Contour border = finish(curves_along(plane, faces.edges_of(halves), is_ring, fit_tolerance));
    if (faces.tint_of(least ^ 1) != 0) {
      awaited.emplace(least ^ 1, border);
    }
    return border;
  };
  std::map<Tint, Path> paths;
  for (std::vector<HalfEdge>& loop : faces.loops) {
    if (faces.tint_of(loop[0]) == 0) {
      continue;
    }
    const auto starts_border = [&](HalfEdge half) { return faces.starts_border(half); };
    std::rotate(loop.begin(), std::find_if(loop.begin(), loop.end(), starts_border), loop.end());
    Contour contour;
    for (auto first = loop.begin(), end = first; first != loop.end(); first = end) {
      end = std::find_if(first + 1, loop.end(), starts_border);
      const Contour border =
          border_along({&*first, static_cast<std::size_t>(end - first)}, !starts_border(*first));
      contour.curves.insert(contour.curves.end(), border.curves.begin(), border.curves.end());
    }
    if (!contour.curves.empty()) {
      contour.start = contour.curves[0].start();
      contour.is_closed = true;
      paths[faces.tint_of(loop[0])].push_back(std::move(contour));
    }
  }
  return paths;
}

} // namespace svgnorm
