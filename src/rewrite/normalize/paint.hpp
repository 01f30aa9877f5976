#pragma once

#include "arc/options.hpp"
#include "rewrite/normalize/resource_copies.hpp"
#include "svg/path/pen.hpp"

namespace svgnorm::rewrite {

/// What keeps an outline's stroke and markers the same once `map` is applied to its coordinates.
/// Throws Obstacle if nothing does.
ElementChanges plan_stroke(const Analysis& analysis, ElementId element, const Affine& map,
                           const PathExtent& extent, arc::Tolerance tolerance);

/// Nothing if the paint needs no change once `map` is applied to `path_data`. Throws Obstacle.
std::optional<ResourceMove> plan_paint(const Analysis& analysis, ElementId element,
                                       Property property, const Affine& map,
                                       std::string_view path_data);

/// Whether the fill or stroke may be sized by the bounding box.
bool may_have_box_paint(const Analysis& analysis, ElementId element);

/// Edits the server itself if the move is in place. Otherwise adds a copy, which takes its stops or
/// content from the original by `href`, and points the element's style at that.
void move_paint(const Analysis& analysis, ElementId element, const ResourceMove& move,
                ResourceCopies& copies, EditList& edits, StyleChanges& styles);

} // namespace svgnorm::rewrite
