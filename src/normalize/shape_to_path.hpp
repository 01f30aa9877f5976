#pragma once

#include "normalize/plan.hpp"
#include "normalize/style_editor.hpp"
#include "svg/shape.hpp"

namespace svgnorm {

/// Throws Obstacle if the element would look different as a path.
void check_shape_can_be_path(const Analysis& analysis, ElementId element);

/// Renames the element and takes its geometry attributes away. Its `d` comes from the outline
/// change that this adds to `revision`.
void turn_into_path(const Analysis& analysis, ElementId element, OutlineChange change,
                    Revision& revision, StyleChanges& styles);

} // namespace svgnorm
