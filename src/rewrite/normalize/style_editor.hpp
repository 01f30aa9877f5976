#pragma once

#include "svg/document/analysis.hpp"

namespace svgnorm {

struct StyleChange {
  Property property;
  std::string value;
};
using StyleChanges = std::vector<StyleChange>;

/// Throws Obstacle if the changes cannot be written. Adds the attributes that they touch to `edit`.
void plan_style_changes(const Analysis& analysis, std::span<const Property> properties,
                        ElementEdit& edit);

/// Sets each property where it wins: in its attribute, or in `style` if CSS sets it.
void apply_style_changes(const Analysis& analysis, ElementId element, const StyleChanges& changes,
                         EditList& edits);

} // namespace svgnorm
