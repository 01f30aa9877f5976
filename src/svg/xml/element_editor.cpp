#include "svg/xml/element_editor.hpp"

#include "support/format.hpp"

namespace svgnorm::svg {

void ElementEditor::set(std::string_view name, std::string_view value) {
  const std::string escaped = xml_escaped(value);
  if (const std::optional<Attribute> old = document_.attribute(element_, name)) {
    edits_.replace(old->value.offset, old->value.text.size(), escaped);
  } else {
    edits_.insert(document_.attributes_end(element_), formatted(" {}=\"{}\"", name, escaped));
  }
}

void ElementEditor::remove(std::string_view name) {
  if (const std::optional<Attribute> old = document_.attribute(element_, name)) {
    const std::size_t from = skip_spaces_back(document_.text(), old->offset);
    edits_.replace(from, old->end() - from, "");
  }
}

void ElementEditor::rename(std::string_view local_name) {
  const std::string_view text = document_.text();
  const std::size_t old_size = document_.local_name(element_).size();
  const std::size_t name_end = document_.start(element_) + 1 + document_.name(element_).size();
  edits_.replace(name_end - old_size, old_size, local_name);
  if (text[skip_spaces(text, document_.attributes_end(element_))] != '/') {
    const std::size_t closing_name_end = skip_spaces_back(text, document_.end(element_) - 1);
    edits_.replace(closing_name_end - old_size, old_size, local_name);
  }
}

void insert_before(const XmlDocument& document, ElementId element, std::string_view markup,
                   EditList& edits) {
  const std::size_t start = document.start(element);
  const std::size_t gap_start = skip_spaces_back(document.text(), start);
  std::string_view gap = document.text().substr(gap_start, start - gap_start);
  if (const std::size_t line = gap.rfind('\n'); line != npos) {
    gap.remove_prefix(line > 0 && gap[line - 1] == '\r' ? line - 1 : line);
  }
  edits.insert(start, formatted("{}{}", markup, gap));
}

} // namespace svgnorm::svg
