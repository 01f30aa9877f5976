#pragma once

#include "text/diagnostic.hpp"
#include "xml/entities.hpp"

#include <pugixml.hpp>

#include <optional>
#include <unordered_map>

namespace svgnorm {

/// An element's place in document order. Its descendants follow it.
using ElementId = std::uint32_t;
inline constexpr ElementId no_element = UINT32_MAX;

inline constexpr std::size_t max_nesting_depth = 250'000;

struct Attribute {
  std::string_view name;
  std::size_t offset = 0; ///< of the name
  RawText value;

  std::size_t end() const { return value.offset + value.text.size() + 1; }
};

struct MalformedXml : InputError {
  MalformedXml(const std::string& cause, std::size_t where, std::string_view root)
      : InputError("malformed XML: " + cause, where), root_name(root) {}

  std::string root_name; ///< empty if the parser did not get that far
};

/// A parsed file that knows where everything stands in its text.
/// pugixml parses a copy in place and unescapes nothing, so its pointers are offsets.
/// Not for use by two threads at once: some answers are cached.
class XmlDocument {
public:
  /// Throws InputError unless `text` is XML: MalformedXml if the parser stops.
  explicit XmlDocument(std::string_view text);

  std::string_view text() const { return text_; }
  ElementId size() const { return static_cast<ElementId>(elements_.size()); }
  ElementId parent(ElementId element) const { return elements_[element].parent; }
  /// The first element that is not inside this one. Children are at element + 1, after(that)...
  ElementId after(ElementId element) const { return elements_[element].after; }

  std::string_view name(ElementId element) const { return elements_[element].node.name(); }
  std::string_view local_name(ElementId element) const;

  /// Where the start tag's "<" is, where its attributes end, and where the element ends.
  std::size_t start(ElementId element) const;
  std::size_t attributes_end(ElementId element) const;
  std::size_t end(ElementId element) const;

  /// Throws InputError if the element has the attribute twice.
  std::optional<Attribute> attribute(ElementId element, std::string_view name) const;
  std::vector<Attribute> attributes(ElementId element) const;
  template <typename Visit>
  void for_each_attribute(ElementId element, const Visit& visit) const {
    for (auto raw = elements_[element].node.first_attribute(); !raw.empty();
         raw = raw.next_attribute()) {
      visit(located(raw));
    }
  }
  /// False only if no attribute's name starts with the letter.
  bool may_have_attribute(ElementId element, char initial) const {
    return (elements_[element].initials & initial_bit(initial)) != 0;
  }
  /// Those from the DTD, whether or not the element has the attribute itself.
  std::span<const AttributeDefault> defaults_of(ElementId element) const {
    return entities_.has_defaults() ? defaults_for(name(element))
                                    : std::span<const AttributeDefault>();
  }
  std::span<const AttributeDefault> defaults_for(std::string_view element_name) const {
    return entities_.defaults_for(element_name);
  }
  /// The value, or else its default, with references expanded and outer spaces trimmed.
  std::optional<std::string_view> value(ElementId element, std::string_view name) const;
  std::string_view value_or_empty(ElementId element, std::string_view name) const {
    return value(element, name).value_or("");
  }

  /// The element's own runs of character data.
  std::vector<RawText> character_data(ElementId element) const;

  bool is_empty(ElementId element) const;
  /// The references among its character data that stand for elements, which are not parsed.
  std::vector<std::pair<RawText, std::string_view>> entity_markup(ElementId element) const;
  bool holds_entity_markup(ElementId element) const;

  /// Null if there is nothing to expand. The result lives as long as the document.
  const DecodedText* expansion(const RawText& raw) const;
  std::string_view decoded(const RawText& raw) const;

  const std::vector<EntityTable::Entity>& markup_entities() const { return markup_entities_; }
  bool has_stylesheet_instruction() const { return has_stylesheet_instruction_; }

private:
  struct Element {
    pugi::xml_node node;
    ElementId parent = no_element;
    ElementId after = 0;
    std::uint32_t initials = 0; ///< of its attributes, so most absent ones need no search
  };

  static constexpr std::uint32_t initial_bit(char letter) {
    return std::uint32_t{1} << (letter & 31);
  }

  pugi::xml_node parse();
  void list_elements(pugi::xml_node root);
  void add_element(pugi::xml_node node, ElementId parent);
  std::size_t offset_of(const char* pointer) const;
  Attribute located(pugi::xml_attribute attribute) const;

  std::string_view text_;
  Buffer copy_;
  pugi::xml_document tree_;
  std::vector<Element> elements_;
  bool has_stylesheet_instruction_ = false;
  std::vector<EntityTable::Entity> markup_entities_;
  mutable EntityTable entities_;
  mutable std::map<std::pair<std::size_t, std::size_t>, DecodedText> expansions_;
  mutable std::vector<std::size_t> ends_;
  mutable std::vector<bool> holds_entity_markup_;
};

} // namespace svgnorm
