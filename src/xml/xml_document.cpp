#include "xml/xml_document.hpp"

#include "text/format.hpp"

namespace svgnorm {
namespace {

[[noreturn]] void refuse_malformed(std::string_view text, const pugi::xml_parse_result& result,
                                   std::string_view root_name) {
  if (result.status == pugi::status_out_of_memory) {
    throw std::bad_alloc();
  }
  const auto offset = static_cast<std::size_t>(result.offset);
  if (const std::size_t zero = text.find('\0'); zero != npos) {
    throw MalformedXml("a zero byte; the file may be damaged or cut short", zero, root_name);
  }
  const std::string_view trimmed_text = text.substr(0, skip_spaces_back(text, text.size()));
  const bool fails_at_end = offset + 1 >= trimmed_text.size() || !trimmed_text.ends_with('>');
  if (fails_at_end && !contains(text, formatted("</{}>", root_name))) {
    throw MalformedXml(formatted("the file is cut short, before {}",
                                 root_name.empty() ? "its first element"
                                                   : formatted("</{}>", printable(root_name))),
                       trimmed_text.size(), root_name);
  }
  throw MalformedXml(lowercase(result.description()), offset, root_name);
}

} // namespace

XmlDocument::XmlDocument(std::string_view text) : text_(text), copy_(text.size()) {
  list_elements(parse());
}

pugi::xml_node XmlDocument::parse() {
  std::copy(text_.begin(), text_.end(), copy_.data());
  const pugi::xml_parse_result result = tree_.load_buffer_inplace(
      copy_.data(), copy_.size(),
      pugi::parse_minimal | pugi::parse_cdata | pugi::parse_doctype | pugi::parse_pi,
      pugi::encoding_utf8);
  const pugi::xml_node root = tree_.document_element();
  if (!result) {
    refuse_malformed(text_, result, root.name());
  }
  for (const pugi::xml_node node : tree_.children()) {
    if (node.type() == pugi::node_doctype && *node.value() != '\0') {
      entities_ = EntityTable(node.value(), offset_of(node.value()), text_.size());
      markup_entities_ = entities_.markup_entities();
    } else if (node.type() == pugi::node_pi) {
      has_stylesheet_instruction_ =
          has_stylesheet_instruction_ || std::string_view(node.name()) == "xml-stylesheet";
    } else if (node.type() == pugi::node_element && node != root) {
      throw InputError("malformed XML: a second root element; were two files joined?",
                       offset_of(node.name()) - 1);
    }
  }
  return root;
}

// Without recursion, since pugixml loads any depth.
void XmlDocument::list_elements(pugi::xml_node root) {
  elements_.reserve(16);
  add_element(root, no_element);
  std::size_t depth = 1;
  pugi::xml_node next = root.first_child();
  for (ElementId open = 0; open != no_element;) {
    if (next.empty()) {
      elements_[open].after = size();
      next = elements_[open].node.next_sibling();
      open = parent(open);
      --depth;
    } else if (next.type() == pugi::node_element) {
      add_element(next, open);
      open = size() - 1;
      next = next.first_child();
      if (++depth > max_nesting_depth || open == no_element - 1) {
        throw InputError(formatted("elements nest more than {} deep", max_nesting_depth),
                         start(open));
      }
    } else {
      next = next.next_sibling();
    }
  }
}

void XmlDocument::add_element(pugi::xml_node node, ElementId parent) {
  Element& element = elements_.emplace_back(Element{node, parent});
  for (auto raw = node.first_attribute(); !raw.empty(); raw = raw.next_attribute()) {
    element.initials |= initial_bit(raw.name()[0]);
  }
}

std::string_view XmlDocument::local_name(ElementId element) const {
  const std::string_view qualified = name(element);
  return qualified.substr(qualified.find(':') + 1);
}

std::size_t XmlDocument::offset_of(const char* pointer) const {
  return static_cast<std::size_t>(pointer - copy_.view().data());
}

std::size_t XmlDocument::start(ElementId element) const {
  return offset_of(elements_[element].node.name()) - 1;
}

std::size_t XmlDocument::attributes_end(ElementId element) const {
  const pugi::xml_attribute last = elements_[element].node.last_attribute();
  return last.empty() ? start(element) + 1 + name(element).size() : located(last).end();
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

Attribute XmlDocument::located(pugi::xml_attribute attribute) const {
  return {attribute.name(),
          offset_of(attribute.name()),
          {attribute.value(), offset_of(attribute.value()), false}};
}

std::optional<Attribute> XmlDocument::attribute(ElementId element, std::string_view name) const {
  if (!may_have_attribute(element, name[0])) {
    return std::nullopt;
  }
  std::optional<Attribute> found;
  for (auto candidate = elements_[element].node.first_attribute(); !candidate.empty();
       candidate = candidate.next_attribute()) {
    const char* const candidate_name = candidate.name();
    if (candidate_name[0] != name[0] || name != candidate_name) {
      continue;
    }
    if (found) {
      throw InputError(formatted("malformed XML: a second {} attribute", excerpt(name)),
                       offset_of(candidate_name));
    }
    found = located(candidate);
  }
  return found;
}

std::vector<Attribute> XmlDocument::attributes(ElementId element) const {
  std::vector<Attribute> all;
  for (const pugi::xml_attribute attribute : elements_[element].node.attributes()) {
    all.push_back(located(attribute));
  }
  return all;
}

std::optional<std::string_view> XmlDocument::value(ElementId element, std::string_view name) const {
  const std::optional<Attribute> found = attribute(element, name);
  if (found) {
    return trimmed(decoded(found->value));
  }
  for (const AttributeDefault& fallback : defaults_of(element)) {
    if (fallback.name == name) {
      return trimmed(decoded(fallback.value));
    }
  }
  return std::nullopt;
}

std::vector<RawText> XmlDocument::character_data(ElementId element) const {
  std::vector<RawText> runs;
  for (const pugi::xml_node child : elements_[element].node.children()) {
    const bool is_cdata = child.type() == pugi::node_cdata;
    if ((is_cdata || child.type() == pugi::node_pcdata) && *child.value() != '\0') {
      runs.push_back({child.value(), offset_of(child.value()), is_cdata});
    }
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

} // namespace svgnorm
