#pragma once

#include "normalize/resource_copies.hpp"
#include "normalize/style_editor.hpp"

namespace svgnorm {

/// The attributes that make a gradient or pattern move with a shape.
struct PaintMove {
  Property property;
  ElementId server;
  std::vector<std::pair<std::string_view, std::string>> attributes;
};

/// Nothing if the paint needs no change once `map` is applied to `path_data`. Throws Obstacle.
std::optional<PaintMove> plan_paint(const Analysis& analysis, ElementId element, Property property,
                                    const Affine& map, std::string_view path_data);

/// Edits the server itself if `in_place`. Otherwise adds a copy, which takes its stops or content
/// from the original by `href`, and points the element's style at that.
void move_paint(const Analysis& analysis, ElementId element, const PaintMove& move, bool in_place,
                ResourceCopies& copies, EditList& edits, StyleChanges& styles);

} // namespace svgnorm
