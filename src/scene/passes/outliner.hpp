#pragma once

#include "geometry/outline/by_halves.hpp"
#include "geometry/outline/plane.hpp"
#include "scene/context/error_budget.hpp"
#include "scene/context/log.hpp"

#include <utility>

namespace svgnorm::scene {

/// Turns the paints of one space into regions, and regions back into paths.
class Outliner {
public:
  Outliner(const ErrorBudget& budget, FlattenLog& log, std::size_t threads = 1)
      : budget_(budget), log_(log), threads_(threads) {}

  /// For a space that `to_outer` leads out of.
  Outliner inside(const Affine& to_outer) const {
    return {budget_.inside(to_outer), log_, threads_};
  }
  /// For a share of the work on another thread. See Plane::fork.
  Outliner fork(FlattenLog& log);

  const ErrorBudget& budget() const { return budget_; }
  FlattenLog& log() const { return log_; }
  std::size_t threads() const { return threads_; }
  Plane& plane() {
    return plane_ ? *plane_ : plane_.emplace(budget_.for_geometry(), budget_.for_chords());
  }

  /// With its fill rule applied, and resolved.
  Region fill_region(const PathNode& shape, const Affine& outer = {});
  /// The stroke is thinner than the tolerance, and its outline may come to nothing.
  bool is_hairline(const PathNode& shape, const Affine& outer = {}) const {
    return shape.stroke_style.width * (outer * shape.to_space).smallest_scale() <
           budget_.tolerance();
  }
  /// Not resolved, but no loop of it winds backwards.
  Region stroke_region(const PathNode& shape, const Affine& outer = {});
  void add_stroke(const PathNode& shape, const Affine& outer, Uniter& uniter);
  /// The path with its dashes as subpaths, in its own coordinates.
  Path dashed_path(const PathNode& shape);

  /// Gives a non-scaling stroke the width that it has at the drawing's own size.
  void fix_width(PathNode& shape);

  /// A path that fills a resolved region with the paint.
  PathNode filled(const Region& region, const PathNode& like, const Paint& paint);

private:
  ErrorBudget budget_;
  FlattenLog& log_;
  std::size_t threads_;
  std::optional<Plane> plane_;
};

} // namespace svgnorm::scene
