#pragma once

#include "geometry/curve.hpp"
#include "geometry/outline/edge.hpp"
#include <array>
#include <optional>

namespace svgnorm::geometry {

/// Finds lines that lie along each other, and curves that are the same, once their points times
/// `scale` are rounded to whole numbers. A stretch up to `least_length` does not count.
class SharedEdgeFinder {
public:
  SharedEdgeFinder(double scale, double least_length)
      : scale_(scale), least_length_(least_length) {}

  void add(const Path& path, std::size_t owner);
  using Owners = std::pair<std::size_t, std::size_t>;
  /// Those of some such pair.
  std::optional<Owners> find();

private:
  /// A part of the endless line that `way` and `offset` give.
  struct LinePart {
    GridPoint way;
    GridArea offset;
    GridPoint from;
    GridPoint to;
    std::size_t owner;
  };

  GridPoint on_grid(Point point) const { return nearest_grid_point(point * scale_); }
  std::optional<Owners> find_lines();

  double scale_;
  double least_length_;
  std::vector<LinePart> lines_;
  std::vector<std::pair<std::array<std::int64_t, 6>, std::size_t>> curves_;
};

inline bool has_shared_edges(const Path& path, double scale, double least_length) {
  SharedEdgeFinder finder(scale, least_length);
  finder.add(path, 0);
  return finder.find().has_value();
}

} // namespace svgnorm::geometry
