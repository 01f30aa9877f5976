#pragma once

#include "svg/styles.hpp"
#include "svg/viewports.hpp"

namespace svgnorm {

/// What is known about a document beyond its tree. Most runs need none of it.
struct Analysis {
  explicit Analysis(const Document& parsed)
      : document(parsed), references(parsed), styles(parsed, references),
        viewports(parsed, references) {}

  const Document& document;
  References references;
  Styles styles;
  Viewports viewports;

  /// The value of a property that must be known. Throws Obstacle if it is in doubt.
  Computed certain_value(ElementId element, Property property) const;
};

/// Why an element must stay as it is. Thrown before anything about the element is changed.
struct Obstacle : std::runtime_error {
  explicit Obstacle(const std::string& cause, std::size_t where = npos)
      : std::runtime_error(cause), offset(where) {}

  std::size_t offset; ///< npos for the element as a whole
};

/// An element's own transform, from its attribute or from CSS.
struct OwnTransform {
  Affine map;
  bool is_set = false;
  /// False if it may scale by more than `map` does.
  bool is_scale_known = true;
  /// Why it can be neither removed nor added to.
  std::optional<Obstacle> obstacle;
};

OwnTransform own_transform(const Analysis& analysis, ElementId element);

/// Such as `<rect id="door">`, for a message.
std::string describe(const Document& document, ElementId element);

} // namespace svgnorm
