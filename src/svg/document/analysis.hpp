#pragma once

#include "svg/document/obstacle.hpp"
#include "svg/document/styles.hpp"
#include "svg/document/viewports.hpp"

namespace svgnorm {

/// What is known about a document beyond its tree. Most runs need none of it.
struct Analysis {
  explicit Analysis(const Document& parsed);

  const Document& document;
  References references;
  Cascade cascade;
  Styles styles;
  Viewports viewports;

  /// Throws Obstacle if the property may have more than one value, or one that is not understood.
  const Value& certain_value(ElementId element, Property property) const;
  /// Every value that it may have. Throws Obstacle if one of them is not understood.
  Computed known_values(ElementId element, Property property) const;

  /// What a url() refers to, or no_element.
  ElementId target_of(const Value& value) const {
    return value.kind == Value::Kind::url ? references.with_address(value.address) : no_element;
  }
};

Obstacle uncertainty_about(Property property, Uncertainty uncertainty);

/// Such as `<rect id="door">`, for a message.
std::string describe(const Document& document, ElementId element);

} // namespace svgnorm
