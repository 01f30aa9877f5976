#include "flatten/read/layers.hpp"
#include "base/ascii.hpp"
#include "xml/content.hpp"

namespace svgnorm {
namespace {

// `no_element` if it draws anything beside one group.
ElementId lone_group_in(const Document& document, ElementId parent) {
  ElementId lone = no_element;
  for (ElementId child = parent + 1; child < document.after(parent);
       child = document.after(child)) {
    const Tag tag = document.tag(child);
    if (!takes_transform(tag) && tag != Tag::svg) {
      continue;
    }
    if (lone != no_element || tag != Tag::g) {
      return no_element;
    }
    lone = child;
  }
  return lone;
}

// Illustrator writes a character that an id cannot hold as _x20_.
std::string without_escapes(std::string id) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  for (std::size_t at = 0; at + 4 < id.size(); ++at) {
    const std::size_t high = digits.find(id[at + 2]);
    const std::size_t low = digits.find(id[at + 3]);
    if (id.compare(at, 2, "_x") == 0 && high >= 2 && high < 8 && low != npos && id[at + 4] == '_') {
      id.replace(at, 5, 1, static_cast<char>(16 * high + low));
    }
  }
  return id;
}

} // namespace

bool is_inkscape_layer(const Document& document, ElementId element) {
  return document.tag(element) == Tag::g &&
         document.value(element, "inkscape:groupmode") == "layer" &&
         !trimmed(normalized_value(document, element, "inkscape:label")).empty();
}

ElementId parent_of_named_groups(const Document& document) {
  for (ElementId element = 1; element < document.size(); ++element) {
    if (is_inkscape_layer(document, element)) {
      return no_element;
    }
  }
  ElementId parent = 0;
  for (ElementId lone = 0; lone != no_element; lone = lone_group_in(document, parent)) {
    parent = lone;
  }
  return parent;
}

std::string name_given_to(const Document& document, ElementId group) {
  for (const std::string_view attribute : {"data-name", "serif:id"}) {
    if (std::string name = normalized_value(document, group, attribute); !trimmed(name).empty()) {
      return name;
    }
  }
  const std::string id = normalized_value(document, group, "id");
  return trimmed(id).empty() || is_digit(id.back()) ? "" : without_escapes(id);
}

} // namespace svgnorm
