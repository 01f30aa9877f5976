#include "svg/xml/xml_document.hpp"

#include "support/format.hpp"

namespace svgnorm::svg {

XmlDocument::XmlDocument(std::string_view text, std::size_t threads)
    : text_(text), index_(index_markup(text, {.threads = threads})) {
  if (const MarkupIndex::Text doctype = index_.doctype; doctype.size > 0) {
    entities_ = EntityTable(text.substr(doctype.offset, doctype.size), doctype.offset, text.size());
    markup_entities_ = entities_.markup_entities();
  }
}

std::size_t XmlDocument::attributes_end(ElementId element) const {
  const std::span<const MarkupIndex::Attribute> raw = raw_attributes(element);
  return raw.empty() ? start(element) + 1 + name(element).size() : located(raw.back()).end();
}

// pugixml keeps no end positions. Going backwards, each is found from its last child's.
std::size_t XmlDocument::end(ElementId element) const {
  if (ends_.empty()) {
    ends_.resize(size());
    for (ElementId id = size(); id-- > 0;) {
      std::size_t at = ends_[id] != 0 ? ends_[id] : skip_past(text_, attributes_end(id), ">");
      for (bool is_closed = ends_[id] == 0 && text_[at - 2] == '/'; !is_closed;) {
        at = skip_past(text_, at, "<");
        const std::string_view rest = text_.substr(at);
        is_closed = rest.empty() || rest[0] == '/';
        at = rest.starts_with("!--")  ? skip_past(text_, at + 3, "-->")
             : rest.starts_with("![") ? skip_past(text_, at, "]]>")
                                      : skip_past(text_, at, rest.starts_with('?') ? "?>" : ">");
      }
      ends_[id] = at;
      if (id != 0 && ends_[parent(id)] == 0) {
        ends_[parent(id)] = at;
      }
    }
  }
  return ends_[element];
}

std::optional<Attribute> XmlDocument::find_attribute(ElementId element,
                                                     std::string_view name) const {
  std::optional<Attribute> found;
  for (const MarkupIndex::Attribute& raw : raw_attributes(element)) {
    if (raw.name_size != name.size() || located(raw).name != name) {
      continue;
    }
    if (found) {
      throw InputError(formatted("malformed XML: a second {} attribute", excerpt(name)),
                       raw.name_offset);
    }
    found = located(raw);
  }
  return found;
}

std::vector<Attribute> XmlDocument::attributes(ElementId element) const {
  std::vector<Attribute> all;
  for_each_attribute(element, [&](const Attribute& attribute) { all.push_back(attribute); });
  return all;
}

std::optional<std::string_view> XmlDocument::value(ElementId element, std::string_view name) const {
  const std::optional<std::string_view> text = untrimmed_value(element, name);
  return text ? std::optional(trimmed(*text)) : std::nullopt;
}

std::optional<std::string_view> XmlDocument::untrimmed_value(ElementId element,
                                                             std::string_view name) const {
  if (const std::optional<Attribute> found = attribute(element, name)) {
    return decoded(found->value);
  }
  for (const AttributeDefault& fallback : defaults_of(element)) {
    if (fallback.name == name) {
      return decoded(fallback.value);
    }
  }
  return std::nullopt;
}

std::vector<RawText> XmlDocument::character_data(ElementId element) const {
  std::vector<RawText> runs;
  auto run =
      std::partition_point(index_.texts.begin(), index_.texts.end(),
                           [&](const MarkupIndex::Text& text) { return text.parent < element; });
  for (; run != index_.texts.end() && run->parent == element; ++run) {
    runs.push_back({text_.substr(run->offset, run->size), run->offset, run->is_cdata});
  }
  return runs;
}

bool XmlDocument::is_empty(ElementId element) const {
  // The parser drops text that is only spaces, so the source must tell.
  const std::size_t inside = skip_past(text_, attributes_end(element), ">");
  return after(element) == element + 1 && character_data(element).empty() &&
         (text_[inside - 2] == '/' || !is_space(text_[inside]));
}

std::vector<std::pair<RawText, std::string_view>>
XmlDocument::entity_markup(ElementId element) const {
  std::vector<std::pair<RawText, std::string_view>> found;
  for (const RawText& run :
       markup_entities_.empty() ? std::vector<RawText>() : character_data(element)) {
    const DecodedText* const expanded = expansion(run);
    for (std::size_t i = 0; expanded != nullptr && i < expanded->references.size(); ++i) {
      const auto& [raw_begin, raw_end, begin, end] = expanded->references[i];
      const std::string_view markup = std::string_view(expanded->text).substr(begin, end - begin);
      if (markup.size() > 1 && contains(markup, "<")) {
        found.push_back(
            {{run.text.substr(raw_begin, raw_end - raw_begin), run.offset + raw_begin}, markup});
      }
    }
  }
  return found;
}

bool XmlDocument::holds_entity_markup(ElementId element) const {
  if (markup_entities_.empty()) {
    return false;
  }
  for (auto next = static_cast<ElementId>(holds_entity_markup_.size()); next <= element; ++next) {
    holds_entity_markup_.push_back(!entity_markup(next).empty());
  }
  return holds_entity_markup_[element];
}

const DecodedText* XmlDocument::expansion(const RawText& raw) const {
  if (raw.is_cdata || raw.text.find('&') == npos) {
    return nullptr;
  }
  const std::pair key(raw.offset, raw.text.size());
  auto found = expansions_.find(key);
  if (found == expansions_.end()) {
    found = expansions_.emplace(key, entities_.decode(raw.text, raw.offset)).first;
  }
  return &found->second;
}

std::string_view XmlDocument::decoded(const RawText& raw) const {
  const DecodedText* const expanded = expansion(raw);
  return expanded != nullptr ? expanded->text : raw.text;
}

} // namespace svgnorm::svg
