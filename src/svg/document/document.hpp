#pragma once

#include "svg/document/tag.hpp"
#include "svg/xml/xml_document.hpp"

namespace svgnorm::svg {

/// An XML document whose elements are told apart as SVG's, Android's or foreign.
class Document : public XmlDocument {
public:
  /// Throws InputError unless `text` is XML that holds SVG or an Android vector drawable.
  explicit Document(std::string_view text, std::size_t threads = 1);

  Tag tag(ElementId element) const { return tags_[element]; }
  bool has(Tag tag) const { return tags_seen_.contains(tag); }

  /// `href`, or else `xlink:href` under any prefix.
  std::optional<Attribute> href(ElementId element) const;
  /// The attribute's name under the prefix that the root binds to Android's namespace.
  std::string android_name(std::string_view local_name) const;

  bool links_stylesheet() const { return has_stylesheet_link_ || has_stylesheet_instruction(); }

private:
  void find_tags();

  std::vector<Tag> tags_;
  TagSet tags_seen_;
  bool has_stylesheet_link_ = false;
  std::string_view android_prefix_;
};

/// Whether a framework or a template engine may give the element other attributes or content than
/// it is written with, as Vue does for `:r="radius"`.
bool is_bound(const Document& document, ElementId element);

bool has_bindings(const Document& document);

} // namespace svgnorm::svg
