#pragma once

#include "svg/xml/xml_document.hpp"

namespace svgnorm::svg {

/// Edits one element's tags. Each attribute may be edited once.
class ElementEditor {
public:
  ElementEditor(const XmlDocument& document, ElementId element, EditList& edits)
      : document_(document), element_(element), edits_(edits) {}

  /// `value` is plain text, and is escaped here.
  void set(std::string_view name, std::string_view value);
  /// Takes the spaces before the attribute with it.
  void remove(std::string_view name);
  /// Keeps the namespace prefix.
  void rename(std::string_view local_name);

private:
  const XmlDocument& document_;
  ElementId element_;
  EditList& edits_;
};

/// Inserts markup before an element, on a line of its own if the element has one.
void insert_before(const XmlDocument& document, ElementId element, std::string_view markup,
                   EditList& edits);

} // namespace svgnorm::svg
