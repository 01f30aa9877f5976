#pragma once

#include "geometry/toolpath/track.hpp"
#include <span>

namespace svgnorm::geometry {

/// A contour counts as held if this share of it is, which is safely over half.
inline constexpr double mostly_held = 0.55;

/// The pieces that some contours cut a sheet into. It starts with all of them cut, and time runs
/// backwards: a contour that is undone makes one piece of those beside it.
class Sheet {
public:
  struct Line {
    const Contour* contour;
    bool cuts = true;
  };

  /// An open cut runs on by `overshoot`, so that it meets what it ends near. Throws OutlineLimit.
  Sheet(std::span<const Line> lines, double flatness, double overshoot);

  /// Were this line the last: the share of it beside which the material still joins the rim.
  double held_share(std::size_t line);
  void undo(std::size_t line);

private:
  /// A wall parts two pieces. Lines that lie on each other share it.
  struct Stretch {
    std::uint32_t wall;
    double length;
  };

  std::span<const Stretch> stretches_of(std::size_t line) const {
    return {stretches_.data() + starts_[line], stretches_.data() + starts_[line + 1]};
  }
  std::uint32_t piece_beside(std::uint32_t wall, std::uint32_t side);

  std::vector<bool> cuts_;          ///< for each line
  std::vector<std::size_t> starts_; ///< of each line's stretches
  std::vector<Stretch> stretches_;
  std::vector<std::uint32_t> wall_cuts_; ///< how many lines cut each wall
  std::vector<std::uint32_t> pieces_;    ///< a forest of sides; the rim's root is 0
  std::vector<std::uint32_t> trial_;     ///< a forest of those roots, undone after each use
};

} // namespace svgnorm::geometry
