#include "scene/read/layers.hpp"
#include "scene/model/operation_keys.hpp"
#include "scene/model/scene.hpp"
#include "support/ascii.hpp"
#include "support/format.hpp"
#include "svg/xml/content.hpp"

namespace svgnorm::scene {
namespace {

// `no_element` if it draws anything beside one group.
ElementId lone_group_in(const Document& document, ElementId parent) {
  ElementId lone = no_element;
  for (const ElementId child : document.children(parent)) {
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

// Programs number their groups too, as g12 or axes_1, but with other words than these.
bool is_a_numbered_layer(std::string_view id) {
  const std::string word = lowercase(id.substr(0, id.find_last_not_of("0123456789-_ ") + 1));
  return word.empty() ||
         has_word("layer pen ink color colour tool pass cut score engrave etch ebene calque capa "
                  "livello camada laag",
                  word);
}

} // namespace

bool is_inkscape_layer(const Document& document, ElementId element) {
  return document.tag(element) == Tag::g &&
         document.value(element, "inkscape:groupmode") == "layer";
}

std::string name_of_inkscape_layer(const Document& document, ElementId layer) {
  for (const std::string_view attribute : {"inkscape:label", "id"}) {
    if (std::string name = normalized_value(document, layer, attribute); !trimmed(name).empty()) {
      return name;
    }
  }
  // AxiDraw would take a name that starts with a number for that of a pen.
  const auto siblings = document.children(document.parent(layer));
  std::size_t place = 1;
  for (auto sibling = siblings.begin(); *sibling != layer; ++sibling) {
    place += is_inkscape_layer(document, *sibling) ? 1 : 0;
  }
  return formatted("Layer {}", place);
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
  return trimmed(id).empty() || (is_digit(id.back()) && !is_a_numbered_layer(id))
             ? ""
             : without_escapes(id);
}

std::vector<DrawnLayer> layers_of(const Document& document) {
  const ElementId parent_of_groups = parent_of_named_groups(document);
  std::vector<DrawnLayer> layers;
  std::vector<std::size_t> open;
  for (ElementId element = 1; element < document.size();) {
    const Tag tag = document.tag(element);
    while (!open.empty() && document.after(layers[open.back()].element) <= element) {
      open.pop_back();
    }
    std::string name;
    if (is_inkscape_layer(document, element)) {
      name = name_of_inkscape_layer(document, element);
    } else if (tag == Tag::g && document.parent(element) == parent_of_groups) {
      name = name_given_to(document, element);
    }
    if (!name.empty() && open.size() < max_scene_depth) {
      layers.push_back({element, layer_path(open.empty() ? "" : layers[open.back()].path, name)});
      open.push_back(layers.size() - 1);
    }
    element = is_group(tag) || tag == Tag::svg ? element + 1 : document.after(element);
  }
  return layers;
}

} // namespace svgnorm::scene
