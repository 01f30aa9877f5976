#pragma once

#include "svg/xml/markup_index.hpp"

#include <optional>
#include <unordered_map>

namespace svgnorm::svg {

struct Attribute {
  std::string_view name;
  std::size_t offset = 0; ///< of the name
  RawText value;

  std::size_t end() const { return value.offset + value.text.size() + 1; }
};

/// Of a qualified name. Empty if it has none.
inline std::string_view prefix_of(std::string_view name) {
  return name.substr(0, contains(name, ":") ? name.find(':') : 0);
}

inline std::string_view without_prefix(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

/// A parsed file that knows where everything stands in its text.
/// Not for use by two threads at once: some answers are cached.
class XmlDocument {
public:
  /// Throws InputError unless `text` is XML: MalformedXml if the parser stops.
  explicit XmlDocument(std::string_view text, std::size_t threads = 1);

  std::string_view text() const { return text_; }
  ElementId size() const { return static_cast<ElementId>(index_.elements.size()); }
  ElementId parent(ElementId element) const { return index_.elements[element].parent; }
  /// The first element that is not inside this one.
  ElementId after(ElementId element) const { return index_.elements[element].after; }

  /// For a loop over the children of an element.
  struct Children {
    Children begin() const { return *this; }
    ElementId end() const { return last; }
    ElementId operator*() const { return at; }
    void operator++() { at = document.after(at); }
    bool operator!=(ElementId limit) const { return at < limit; }

    const XmlDocument& document;
    ElementId at;
    ElementId last;
  };
  Children children(ElementId element) const { return {*this, element + 1, after(element)}; }

  std::string_view name(ElementId element) const {
    return {text_.data() + index_.elements[element].name_offset,
            index_.elements[element].name_size};
  }
  std::string_view local_name(ElementId element) const { return without_prefix(name(element)); }

  /// Where the start tag's "<" is, where its attributes end, and where the element ends.
  std::size_t start(ElementId element) const { return index_.elements[element].name_offset - 1; }
  std::size_t attributes_end(ElementId element) const;
  std::size_t end(ElementId element) const;

  /// Throws InputError if the element has the attribute twice.
  std::optional<Attribute> attribute(ElementId element, std::string_view name) const {
    return may_have_attribute(element, name[0]) ? find_attribute(element, name) : std::nullopt;
  }
  std::vector<Attribute> attributes(ElementId element) const;
  template <typename Visit>
  void for_each_attribute(ElementId element, const Visit& visit) const {
    for (const MarkupIndex::Attribute& raw : raw_attributes(element)) {
      visit(located(raw));
    }
  }
  /// False only if no attribute's name starts with the letter.
  bool may_have_attribute(ElementId element, char initial) const {
    return (index_.elements[element].initials & initial_bit(initial)) != 0;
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
  /// The same with its spaces, which make a keyword invalid in a browser.
  std::optional<std::string_view> untrimmed_value(ElementId element, std::string_view name) const;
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
  bool has_stylesheet_instruction() const { return index_.has_stylesheet_instruction; }

private:
  std::optional<Attribute> find_attribute(ElementId element, std::string_view name) const;
  std::span<const MarkupIndex::Attribute> raw_attributes(ElementId element) const {
    const MarkupIndex::Element& indexed = index_.elements[element];
    return std::span(index_.attributes).subspan(indexed.first_attribute, indexed.attribute_count);
  }
  Attribute located(const MarkupIndex::Attribute& raw) const {
    const std::size_t value_offset = raw.name_offset + raw.value_distance;
    return {{text_.data() + raw.name_offset, raw.name_size},
            raw.name_offset,
            {{text_.data() + value_offset, raw.value_size}, value_offset, false}};
  }

  std::string_view text_;
  MarkupIndex index_;
  std::vector<EntityTable::Entity> markup_entities_;
  mutable EntityTable entities_;
  mutable std::map<std::pair<std::size_t, std::size_t>, DecodedText> expansions_;
  mutable std::vector<std::size_t> ends_;
  mutable std::vector<bool> holds_entity_markup_;
};

} // namespace svgnorm::svg
