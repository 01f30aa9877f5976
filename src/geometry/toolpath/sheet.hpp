#pragma once

#include "geometry/toolpath/track.hpp"
#include <span>

namespace svgnorm::geometry {

/// A contour counts as held if this share of it is, which is safely over half.
inline constexpr double mostly_held = 0.55;

/// The pieces that some contours cut a sheet into. It starts with all of them cut, and time runs
/// backwards: a stretch that is undone makes one piece of those beside it.
class Sheet {
public:
  struct Line {
    const Contour* contour;
    bool cuts = true;
  };

  /// A part of a line that nothing crosses.
  struct Stretch {
    double from; ///< the index of a curve, plus the parameter on it
    float length;
    std::uint32_t wall; ///< which parts two pieces; lines that lie on each other share it
  };

  /// Some stretches of one line, in a row.
  struct Run {
    std::uint32_t first;
    std::uint32_t end;
  };

  /// An open cut runs on by `overshoot`, so that it meets what it ends near. Throws OutlineLimit.
  Sheet(std::span<const Line> lines, double flatness, double overshoot);

  const std::vector<Stretch>& stretches() const { return stretches_; }
  Run run_of(std::size_t line) const { return {starts_[line], starts_[line + 1]}; }

  /// Were this cut the last: the share of it beside which the material still joins the rim.
  double held_share(Run run, bool cuts = true);
  void undo(Run cut);

  /// Calls `on_held` for each side of a stretch that joins the rim, now or after a later undoing.
  /// From then on, a stretch shorter than `least_bridge` holds nothing.
  void watch(double least_bridge, std::function<void(std::uint32_t stretch)> on_held);

private:
  std::span<const Stretch> stretches_of(Run run) const {
    return {stretches_.data() + run.first, stretches_.data() + run.end};
  }
  std::uint32_t piece_beside(std::uint32_t wall, std::uint32_t side);
  void open(std::uint32_t wall);
  void tell_of(std::uint32_t piece);

  std::vector<std::uint32_t> starts_; ///< of each line's stretches
  std::vector<Stretch> stretches_;
  std::vector<std::uint32_t> wall_cuts_; ///< how many stretches cut each wall
  std::vector<std::uint32_t> sides_;     ///< the face on each side of each wall; the rim is 0
  std::vector<std::uint32_t> pieces_;    ///< a forest of faces
  std::vector<std::uint32_t> trial_;     ///< a forest of those roots, undone after each use

  // Only while it is watched.
  double least_bridge_ = 0;
  std::function<void(std::uint32_t)> on_held_;
  std::vector<std::uint32_t> next_face_;   ///< a ring for each piece
  std::vector<std::uint32_t> face_starts_; ///< of each face's part of `around_`
  std::vector<std::uint32_t> around_;      ///< stretches
};

} // namespace svgnorm::geometry
