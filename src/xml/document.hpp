#pragma once

#include "text/diagnostic.hpp"
#include "xml/entities.hpp"
#include "xml/tag.hpp"

#include <pugixml.hpp>

#include <optional>
#include <unordered_map>

namespace svgnorm {

/// An element's place in document order. Its descendants follow it.
using ElementId = std::uint32_t;
inline constexpr ElementId no_element = UINT32_MAX;

inline constexpr std::size_t max_nesting_depth = 250'000;

/// Character data or an attribute's value, as written.
struct RawText {
  std::string_view text;
  std::size_t offset = 0;
  bool is_cdata = false;
};

struct Attribute {
  std::string_view name;
  std::size_t offset = 0; ///< of the name
  RawText value;

  std::size_t end() const { return value.offset + value.text.size() + 1; }
};

/// A parsed file that knows where everything stands in its text.
/// pugixml parses a copy in place and unescapes nothing, so its pointers are offsets.
/// Not for use by two threads at once: some answers are cached.
class Document {
public:
  /// Throws InputError unless `text` is XML that holds SVG or an Android vector drawable.
  explicit Document(std::string_view text);

  std::string_view text() const { return text_; }
  ElementId size() const { return static_cast<ElementId>(elements_.size()); }
  Tag tag(ElementId element) const { return elements_[element].tag; }
  ElementId parent(ElementId element) const { return elements_[element].parent; }
  /// The first element that is not inside this one. Children are at element + 1, after(that)...
  ElementId after(ElementId element) const { return elements_[element].after; }
  bool has(Tag tag) const { return ((tags_seen_ >> static_cast<int>(tag)) & 1U) != 0; }

  std::string_view name(ElementId element) const { return elements_[element].node.name(); }
  std::string_view local_name(ElementId element) const;

  /// Where the start tag's "<" is, where its attributes end, and where the element ends.
  std::size_t start(ElementId element) const;
  std::size_t attributes_end(ElementId element) const;
  std::size_t end(ElementId element) const;

  /// Throws InputError if the element has the attribute twice.
  std::optional<Attribute> attribute(ElementId element, std::string_view name) const;
  std::vector<Attribute> attributes(ElementId element) const;
  /// The value with references expanded and outer spaces trimmed.
  std::optional<std::string_view> value(ElementId element, std::string_view name) const;
  std::string_view value_or_empty(ElementId element, std::string_view name) const {
    return value(element, name).value_or("");
  }
  /// `href`, or else `xlink:href` under any prefix.
  std::optional<Attribute> href(ElementId element) const;
  /// The attribute's name under the prefix that the root binds to Android's namespace.
  std::string android_name(std::string_view local_name) const;

  /// The element's own runs of character data.
  std::vector<RawText> character_data(ElementId element) const;

  /// Null if there is nothing to expand. The result lives as long as the document.
  const DecodedText* expansion(const RawText& raw) const;
  std::string_view decoded(const RawText& raw) const;

  const std::vector<EntityTable::Entity>& markup_entities() const { return markup_entities_; }
  bool links_stylesheet() const { return links_stylesheet_; }

private:
  enum class Namespace : std::uint8_t { none, svg, xhtml, android, other };

  struct Element {
    pugi::xml_node node;
    ElementId parent = no_element;
    ElementId after = 0;
    std::uint32_t initials = 0; ///< of its attributes, so most absent ones need no search
    Tag tag = Tag::foreign;
    Namespace default_namespace = Namespace::none;
  };

  /// For each prefix, the elements that bind it. Closed ones are dropped on lookup.
  using Bindings =
      std::unordered_map<std::string_view, std::vector<std::pair<ElementId, Namespace>>>;

  pugi::xml_node parse();
  void list_elements(pugi::xml_node root);
  void add_element(pugi::xml_node node, ElementId parent, Bindings& bindings);
  Namespace resolve_namespace(ElementId id, Bindings& bindings);
  std::size_t offset_of(const char* pointer) const;
  Attribute located(pugi::xml_attribute attribute) const;

  std::string_view text_;
  Buffer copy_;
  pugi::xml_document tree_;
  std::vector<Element> elements_;
  std::uint64_t tags_seen_ = 0;
  bool links_stylesheet_ = false;
  std::string_view android_prefix_;
  std::vector<EntityTable::Entity> markup_entities_;
  mutable EntityTable entities_;
  mutable std::unordered_map<std::size_t, DecodedText> expansions_;
  mutable std::vector<std::size_t> ends_;
};

} // namespace svgnorm
