#include "geometry/outline/mosaic.hpp"

#include "geometry/outline/face_loops.hpp"
#include "geometry/outline/rebuild.hpp"

#include <optional>

namespace svgnorm::geometry {
namespace {

// The tint that lies along most of these, of the faces that may take them in.
template <typename MayTake>
std::optional<Tint> chief_neighbour(const FaceLoops& faces, std::span<const HalfEdge> halves,
                                    const MayTake& may_take) {
  std::map<Tint, double> contact;
  for (const HalfEdge half : halves) {
    if (may_take(half ^ 1)) {
      contact[faces.tint_of(half ^ 1)] += length(faces.way_of(half));
    }
  }
  const auto longest =
      std::max_element(contact.begin(), contact.end(),
                       [](const auto& a, const auto& b) { return a.second < b.second; });
  return longest != contact.end() ? std::optional(longest->first) : std::nullopt;
}

// Only a face that is no sliver takes one in, so no border moves by more than a sliver's width.
// Returns which halves were those of slivers.
std::vector<bool> give_away_slivers(const Plane& plane, const FaceLoops& faces, Mosaic& mosaic) {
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
    const std::optional<Tint> taker =
        is_of_sliver[loop[0]]
            ? chief_neighbour(faces, loop, [&](HalfEdge half) { return !is_of_sliver[half]; })
            : std::nullopt;
    for (std::size_t i = 0; taker && i < loop.size(); ++i) {
      Mosaic::Sides& sides = mosaic.sides[loop[i] / 2];
      (loop[i] % 2 == 0 ? sides.left : sides.right) = *taker;
    }
  }
  return is_of_sliver;
}

/// Gives each hair a loop that takes its own tint away, and adds its neighbour's.
class HairFinder {
public:
  /// `is_taken` are the halves that are no part of any hair.
  HairFinder(const Plane& plane, const FaceLoops& faces, std::vector<bool> is_taken)
      : faces_(faces), width_(0.5 * plane.tolerance() / plane.step()),
        is_taken_(std::move(is_taken)) {}

  void find_in(std::span<const HalfEdge> loop) {
    for (std::size_t tip = loop.size(); tip < 2 * loop.size() && follow(loop, tip); ++tip) {
    }
  }

  Mosaic patches;

private:
  /// Where a hair ends on one side: across from a vertex of the other.
  struct Root {
    bool is_ahead; ///< of the tip
    double share;  ///< of the way along that side's last half
  };

  std::optional<double> share_beside(GridPoint vertex, HalfEdge half) const {
    const Point way = faces_.way_of(half);
    const Point offset = way_between(faces_.start_of(half), vertex);
    const double share = std::clamp(dot(offset, way) / dot(way, way), 0.0, 1.0);
    return length(offset - way * share) < width_ ? std::optional(share) : std::nullopt;
  }

  // Walks both sides of a sharp corner for as long as they keep together. False if all of the face
  // is that thin.
  bool follow(std::span<const HalfEdge> loop, std::size_t tip) {
    const auto at = [&](std::size_t place) { return loop[place % loop.size()]; };
    const Point in = faces_.way_of(at(tip - 1));
    const Point out = faces_.way_of(at(tip));
    if (cross(in, out) < 0 || -dot(in, out) <= cross(in, out)) {
      return true;
    }
    std::optional<Root> root;
    std::size_t back = tip - 1;
    std::size_t ahead = tip;
    double both_sides = 0;
    while (!is_taken_[at(back)] && !is_taken_[at(ahead)]) {
      if (ahead - back + 1 >= loop.size()) {
        return false;
      }
      if (const auto share = share_beside(faces_.start_of(at(back)), at(ahead))) {
        root = {true, *share};
        both_sides += length(faces_.way_of(at(back--)));
      } else if (const auto other = share_beside(faces_.start_of(at(ahead) ^ 1), at(back))) {
        root = {false, *other};
        both_sides += length(faces_.way_of(at(ahead++)));
      } else {
        break;
      }
    }
    // A blunter corner keeps its tip, since its sides part before they can cross.
    if (root && both_sides > 20 * width_) {
      const std::size_t first = root->is_ahead ? back + 1 : back;
      add_patch(list_of(ahead - back, [&](std::size_t i) { return at(first + i); }), *root);
    }
    return true;
  }

  void add_patch(const std::vector<HalfEdge>& halves, Root root) {
    const Tint own = faces_.tint_of(halves[0]);
    const std::optional<Tint> taker =
        chief_neighbour(faces_, halves, [&](HalfEdge half) { return faces_.tint_of(half) != own; });
    if (!taker) {
      return;
    }
    for (const HalfEdge half : halves) {
      is_taken_[half] = true;
    }
    Region outline = faces_.edges_of(halves);
    Edge& cut = root.is_ahead ? outline.back() : outline.front();
    const GridPoint moved = nearest_grid_point(cut.way() * root.share);
    const GridPoint place{cut.from.x + moved.x, cut.from.y + moved.y};
    const double t = cut.t_from + root.share * (cut.t_to - cut.t_from);
    (root.is_ahead ? cut.to : cut.from) = place;
    (root.is_ahead ? cut.t_to : cut.t_from) = t;
    outline.push_back({outline.back().to, outline.front().from});
    std::erase_if(outline, [](const Edge& edge) { return edge.from == edge.to; });
    append_all(patches.edges, outline);
    patches.sides.resize(patches.edges.size(), {*taker, own});
  }

  const FaceLoops& faces_;
  double width_; ///< in steps of the grid
  std::vector<bool> is_taken_;
};

} // namespace

void remove_slivers(const Plane& plane, Mosaic& mosaic) {
  const FaceLoops faces(mosaic);
  HairFinder hairs(plane, faces, give_away_slivers(plane, faces, mosaic));
  for (const std::vector<HalfEdge>& loop : faces.loops) {
    hairs.find_in(loop);
  }
  mosaic.drop_needless_borders();
  if (const auto& [edges, sides] = hairs.patches; !edges.empty()) {
    // The sweep adds up the windings, so the result is sound wherever a patch's edges may fall.
    append_all(mosaic.edges, edges);
    append_all(mosaic.sides, sides);
    mosaic = overlaid(plane, {&mosaic, 1}, {});
  }
}

} // namespace svgnorm::geometry
