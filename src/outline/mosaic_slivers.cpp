#include "outline/mosaic_slivers.hpp"

#include "outline/face_loops.hpp"
#include "outline/slivers.hpp"

#include <optional>

namespace svgnorm {
namespace {

/// A way across a hair: from a vertex on one of its sides to a place on the other.
struct HairRoot {
  GridPoint vertex;
  HalfEdge across;
  double share; ///< of the way along the edge, as it is stored
  Tint tint;
};

class HairFinder {
public:
  HairFinder(const Plane& plane, const Mosaic& mosaic, const FaceLoops& faces)
      : mosaic_(mosaic), faces_(faces), width_(0.5 * plane.tolerance() / plane.step()),
        is_of_hair_(2 * mosaic.edges.size()) {}

  void find_in(std::span<const HalfEdge> loop) {
    for (std::size_t tip = loop.size(); tip < 2 * loop.size(); ++tip) {
      if (!follow(loop, tip)) {
        return;
      }
    }
  }

  std::vector<HairRoot> roots;

private:
  Point way_of(HalfEdge half) const {
    return way_between(faces_.start_of(half), faces_.start_of(half ^ 1));
  }

  std::optional<HairRoot> root_between(GridPoint vertex, HalfEdge across) const {
    const Edge& edge = mosaic_.edges[across / 2];
    const Point way = edge.way();
    const Point offset = way_between(edge.from, vertex);
    const double share = std::clamp(dot(offset, way) / dot(way, way), 0.0, 1.0);
    return length(offset - way * share) < width_
               ? std::optional(HairRoot{vertex, across, share, faces_.tint_of(across)})
               : std::nullopt;
  }

  // Walks both sides of a sharp corner for as long as they keep together. False if all of the face
  // is that thin.
  bool follow(std::span<const HalfEdge> loop, std::size_t tip) {
    const auto at = [&](std::size_t place) { return loop[place % loop.size()]; };
    const Point in = way_of(at(tip - 1));
    const Point out = way_of(at(tip));
    if (cross(in, out) < 0 || -dot(in, out) <= cross(in, out)) {
      return true;
    }
    std::optional<HairRoot> root;
    std::size_t back = tip - 1;
    std::size_t ahead = tip;
    double both_sides = 0;
    while (!is_of_hair_[at(back)] && !is_of_hair_[at(ahead)]) {
      if (ahead - back + 1 >= loop.size()) {
        return false;
      }
      if (const auto found = root_between(faces_.start_of(at(back)), at(ahead))) {
        root = found;
        both_sides += length(way_of(at(back--)));
      } else if (const auto other = root_between(faces_.start_of(at(ahead) ^ 1), at(back))) {
        root = other;
        both_sides += length(way_of(at(ahead++)));
      } else {
        break;
      }
    }
    // A blunter corner keeps its tip, since its sides part before they can cross.
    if (root && both_sides > 20 * width_) {
      roots.push_back(*root);
      for (std::size_t place = back + 1; place < ahead; ++place) {
        is_of_hair_[at(place)] = true;
      }
    }
    return true;
  }

  const Mosaic& mosaic_;
  const FaceLoops& faces_;
  double width_; ///< in steps of the grid
  std::vector<bool> is_of_hair_;
};

// Afterwards each hair is a face of its own.
void cut_off(std::span<const HairRoot> roots, Mosaic& mosaic) {
  std::vector<bool> is_split(mosaic.edges.size());
  for (const auto& [vertex, across, share, tint] : roots) {
    if (is_split[across / 2]) {
      continue;
    }
    Edge& edge = mosaic.edges[across / 2];
    const GridPoint moved = nearest_grid_point(edge.way() * share);
    const GridPoint place{edge.from.x + moved.x, edge.from.y + moved.y};
    if (place == vertex) {
      continue;
    }
    if (place != edge.from && place != edge.to) {
      is_split[across / 2] = true;
      Edge rest = edge;
      rest.from = edge.to = place;
      rest.t_from = edge.t_to = edge.t_from + share * (edge.t_to - edge.t_from);
      mosaic.edges.push_back(rest);
      mosaic.sides.push_back(mosaic.sides[across / 2]);
    }
    mosaic.edges.push_back({vertex, place});
    mosaic.sides.push_back({tint, tint});
  }
}

// Only a face that is no sliver takes one in, so no border moves by more than a sliver's width.
void give_away_slivers(const Plane& plane, const FaceLoops& faces, Mosaic& mosaic) {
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

void remove_slivers(const Plane& plane, Mosaic& mosaic) {
  const FaceLoops faces(mosaic);
  HairFinder hairs(plane, mosaic, faces);
  for (const std::vector<HalfEdge>& loop : faces.loops) {
    hairs.find_in(loop);
  }
  if (hairs.roots.empty()) {
    give_away_slivers(plane, faces, mosaic);
    return;
  }
  cut_off(hairs.roots, mosaic);
  give_away_slivers(plane, FaceLoops(mosaic), mosaic);
}

} // namespace svgnorm
