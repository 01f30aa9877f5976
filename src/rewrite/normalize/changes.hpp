#pragma once

#include "svg/document/analysis.hpp"

namespace svgnorm::rewrite {

using namespace svg;

/// Each name with its new value.
using AttributeChanges = std::vector<std::pair<std::string, std::string>>;

struct StyleChange {
  Property property;
  std::string value;
};
using StyleChanges = std::vector<StyleChange>;

/// What has to be written on an element for a transform to come off it.
struct ElementChanges {
  StyleChanges styles;
  AttributeChanges written;
  std::vector<std::string> removed;
};

/// How a gradient, pattern, clip path, mask or filter moves with an element.
struct ResourceMove {
  Property property;
  ElementId resource;
  AttributeChanges attributes;
  Affine content_map = {}; ///< for the children of a clip path or mask
  bool in_place = false;
};

/// Throws Obstacle if the changes cannot be written. Adds the attributes that they touch to `edit`.
void plan_style_changes(const Analysis& analysis, std::span<const Property> properties,
                        ElementEdit& edit);

/// Sets each property where it wins: in its attribute, or in `style` if CSS sets it.
void apply_style_changes(const Analysis& analysis, ElementId element, const StyleChanges& changes,
                         EditList& edits);

void set_attributes(const Document& document, ElementId element, const AttributeChanges& changes,
                    EditList& edits);

} // namespace svgnorm::rewrite
