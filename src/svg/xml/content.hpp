#pragma once

#include "svg/xml/xml_document.hpp"

namespace svgnorm::svg {

/// Source between an element's tags and its children. The parser drops white space there, which
/// text needs.
struct ContentGap {
  std::string_view source;
  ElementId next_child;
};

/// One before each child, in order, and a last one whose child is no_element.
std::vector<ContentGap> gaps_in(const XmlDocument& document, ElementId element);

/// The character data in the source of a gap, with references expanded, and without comments.
std::string text_in(const XmlDocument& document, std::string_view gap);

/// An attribute's value as an XML parser gives it: a tab or line end is a space, unless it was
/// written as a reference.
std::string normalized_value(const XmlDocument& document, const RawText& raw);
/// Empty if the element lacks the attribute.
std::string normalized_value(const XmlDocument& document, ElementId element, std::string_view name);

/// The URI that the prefix has at the element; for an empty one, the default namespace.
std::string_view namespace_at(const XmlDocument& document, ElementId element,
                              std::string_view prefix);

/// All of the document's comments, without their marks.
std::vector<std::string_view> comments_of(const XmlDocument& document);

/// The document's text with the entities that hold markup written out.
EditList markup_expansions(const XmlDocument& document);

} // namespace svgnorm::svg
