#pragma once

#include "rewrite/normalize/resource_copies.hpp"
#include "rewrite/normalize/style_editor.hpp"

namespace svgnorm {

/// The attributes that make a gradient or pattern move with a shape.
struct PaintMove {
  Property property;
  ElementId server;
  AttributeChanges attributes;
  bool in_place = false;
};

/// Nothing if the paint needs no change once `map` is applied to `path_data`. Throws Obstacle.
std::optional<PaintMove> plan_paint(const Analysis& analysis, ElementId element, Property property,
                                    const Affine& map, std::string_view path_data);

/// Whether the fill or stroke may be sized by the bounding box.
bool may_have_box_paint(const Analysis& analysis, ElementId element);

/// Edits the server itself if the move is in place. Otherwise adds a copy, which takes its stops or
/// content from the original by `href`, and points the element's style at that.
void move_paint(const Analysis& analysis, ElementId element, const PaintMove& move,
                ResourceCopies& copies, EditList& edits, StyleChanges& styles);

} // namespace svgnorm
