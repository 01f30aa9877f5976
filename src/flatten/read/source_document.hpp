#pragma once

#include "flatten/read/computed_style.hpp"
#include "svg/references.hpp"

namespace svgnorm {

/// The document that is flattened, with all that is known about it.
struct SourceDocument {
  SourceDocument(const Document& parsed, FlattenLog& findings)
      : document(parsed), log(findings), references(parsed), cascade(parsed, references),
        styles(parsed, cascade, findings) {}

  const Document& document;
  FlattenLog& log;
  References references;
  Cascade cascade;
  ComputedStyles styles;
  Point pixels; ///< the size of the root's viewport
  bool has_fixed_size = true;
  std::unordered_map<ElementId, bool> displays_content;

  /// In user units. `whole` is what a percentage is of.
  double length(const Length& given, double whole, const ComputedStyle& style);
  /// From the property of that name if CSS sets it, or else from the attribute. Nothing if it is
  /// missing, invalid or `auto`.
  std::optional<Length> specified(ElementId element, std::string_view name,
                                  const ComputedStyle& style) const;
  std::optional<double> length(ElementId element, std::string_view name, const ComputedStyle& style,
                               Point viewport);

  /// Of conditional processing, for a reader of English in a browser.
  bool passes_conditions(ElementId element) const;
  /// A browser finds no resource inside an element that it does not display.
  bool is_available(ElementId resource);
  /// The element that a url() names, if it has that tag.
  ElementId target_of(const Value& value, Tag wanted, ElementId user);
  /// A `transform` attribute, or one of that grammar. An invalid one does nothing.
  Affine transform(ElementId element, std::string_view name) const;
};

/// What a percentage of a length along neither axis is of.
inline double diagonal_of(Point viewport) {
  return length(viewport) / std::numbers::sqrt2;
}

} // namespace svgnorm
