#include "geometry/outline/face_loops.hpp"
#include "geometry/outline/mosaic_slivers.hpp"
#include "geometry/outline/rebuild.hpp"

namespace svgnorm {

std::map<Tint, Path> paths_of(const Plane& plane, Mosaic mosaic, double fit_tolerance,
                              const std::function<Contour(Contour)>& finish) {
  remove_slivers(plane, mosaic);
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
    std::rotate(loop.begin(), find_if(loop, starts_border), loop.end());
    Contour contour;
    for (auto first = loop.begin(), end = first; first != loop.end(); first = end) {
      end = std::find_if(first + 1, loop.end(), starts_border);
      const Contour border =
          border_along({&*first, static_cast<std::size_t>(end - first)}, !starts_border(*first));
      append_all(contour.curves, border.curves);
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
