#pragma once

#include "geometry/outline/by_halves.hpp"

#include <functional>
#include <map>
#include <span>

namespace svgnorm::geometry {

/// The caller's number for what fills a face. 0 is nothing.
using Tint = std::uint32_t;

/// Faces that do not overlap. Each border is there once, with the tint on either side of it.
struct Mosaic {
  struct Sides {
    Tint left = 0;
    Tint right = 0;
    friend bool operator==(Sides, Sides) = default;
  };

  std::vector<Edge> edges;
  std::vector<Sides> sides;

  /// Leaves out the borders that then part nothing.
  void retint(const std::function<Tint(Tint)>& change);
  void drop_needless_borders();
};

Mosaic mosaic_of(Region resolved, Tint tint);

/// The tint of a place where one lies on the other.
using Blend = std::function<Tint(Tint below, Tint above)>;

inline constexpr std::size_t most_overlaid = 8;

/// Of up to `most_overlaid`, each of which lies on the one before. Throws OutlineLimit.
Mosaic overlaid(const Plane& plane, std::span<const Mosaic> layers, const Blend& blend);

/// Lays any number on each other, a few at a time, so that hidden edges die early.
class MosaicStack : public Pile<Mosaic, most_overlaid> {
public:
  MosaicStack(const Plane& plane, const Blend& blend);

  void add(Mosaic layer);
};

/// Gives each face that is thinner than the tolerance, and each such hair of a larger face, to the
/// face beside it. Its two sides would cross once each is rebuilt by itself.
void remove_slivers(const Plane& plane, Mosaic& mosaic);

/// The path around each tint. A border is rebuilt and given to `finish` once, so the faces on its
/// two sides get the same curves. A sliver goes to the face beside it.
std::map<Tint, Path> paths_of(const Plane& plane, Mosaic mosaic, double fit_tolerance,
                              const std::function<Contour(Contour)>& finish);

} // namespace svgnorm::geometry
