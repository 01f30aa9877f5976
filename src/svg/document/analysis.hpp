#pragma once

#include "support/errors.hpp"
#include "svg/document/styles.hpp"
#include "svg/document/viewports.hpp"
#include "svg/path/pen.hpp"

namespace svgnorm::svg {

/// Why an element must stay as it is. Thrown before anything about the element is changed.
struct Obstacle : std::runtime_error {
  enum class Report : std::uint8_t {
    warning,
    note,    ///< a precaution against what cannot be known
    nothing, ///< a leftover that the manual lists; it is only counted
  };

  explicit Obstacle(const std::string& cause, std::size_t where = npos)
      : std::runtime_error(cause), offset(where) {}
  Obstacle(const std::string& cause, Report how) : std::runtime_error(cause), report(how) {}

  /// The same obstacle, as the cause of another.
  Obstacle behind(const std::string& effect) const { return {effect + ": " + what(), report}; }

  std::size_t offset = npos; ///< npos for the element as a whole
  Report report = Report::warning;
};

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

/// Of the markers that a path may ever show. For no_element, those of any path.
MarkedVertices marked_vertices_of(const Analysis& analysis, ElementId path);

/// Such as `<rect id="door">`, for a message.
std::string describe(const Document& document, ElementId element);

} // namespace svgnorm::svg
