#pragma once

#include "outline/plane.hpp"
#include "path/accuracy.hpp"
#include "scene/log.hpp"
#include "scene/scene.hpp"

namespace svgnorm {

/// The coordinates that a part of the scene is printed in, with the error that is allowed there.
/// Rounding takes up to 40% of the tolerance, and the rest is for cutting and fitting.
class Space {
public:
  /// Throws InputError if a precision and a tolerance, both asked for, contradict each other.
  Space(double tolerance, const Accuracy& accuracy, FlattenLog& log);

  /// The space of an effect that is kept.
  Space inside(const KeptEffect& effect) const {
    Accuracy inner = accuracy_;
    inner.path.precision.reset();
    return {tolerance_ / effect.to_outer_space.largest_scale(), inner, log_};
  }

  double tolerance() const { return tolerance_; }
  int decimals() const { return decimals_; }
  /// What is left for the curves once rounding has had its share.
  double room() const { return room_; }
  const PathOptions& path_options() const { return accuracy_.path; }

  Plane& plane() { return plane_ ? *plane_ : plane_.emplace(room_); }

  /// With its fill rule applied, and resolved.
  Region fill_region(const Drawn& drawn, const Affine& outer = {});
  /// The stroke is thinner than the tolerance, and its outline may come to nothing.
  bool is_hairline(const Drawn& drawn, const Affine& outer = {}) const {
    return drawn.pen.width * (outer * drawn.to_space).smallest_scale() < tolerance_;
  }
  /// Not resolved, but no loop of it winds backwards.
  Region stroke_region(const Drawn& drawn, const Affine& outer = {});
  /// The path with its dashes as subpaths, in its own coordinates.
  Path dashed_path(const Drawn& drawn);

  /// Gives a non-scaling stroke the width that it has at the drawing's own size.
  void fix_width(Drawn& drawn);

  /// A path that fills a resolved region with the paint.
  Drawn filled(const Region& region, const Drawn& like, const Paint& paint);

private:
  double tolerance_;
  Accuracy accuracy_;
  int decimals_;
  double room_;
  FlattenLog& log_;
  std::optional<Plane> plane_;
};

/// Calls `visit(node, space)` for each path, those in masks too, and drops what is then empty.
template <typename Visit>
void for_each_drawn(Nodes& nodes, Space& space, const Visit& visit) {
  for (Node& node : nodes) {
    if (auto* const group = std::get_if<Group>(&node.content)) {
      if (group->stencil) {
        for_each_drawn(group->stencil->content, space, visit);
      }
      std::optional<Space> inner =
          group->effect ? std::optional(space.inside(*group->effect)) : std::nullopt;
      for_each_drawn(group->children, inner ? *inner : space, visit);
    } else if (std::holds_alternative<Drawn>(node.content)) {
      visit(node, space);
    }
  }
  drop_empty(nodes);
}

} // namespace svgnorm
