#pragma once

#include "arc/options.hpp"
#include "rewrite/normalize/style_editor.hpp"
#include "svg/path/pen.hpp"

namespace svgnorm {

struct StrokePlan {
  StyleChanges styles;
  std::optional<std::string> path_length;
};

/// What keeps an outline's stroke and markers the same once `map` is applied to its coordinates.
/// Throws Obstacle if nothing does.
StrokePlan plan_stroke(const Analysis& analysis, ElementId element, const Affine& map,
                       const PathExtent& extent, Tolerance tolerance);

} // namespace svgnorm
