#include "xml/document.hpp"

#include "text/format.hpp"
#include "xml/sniff.hpp"

namespace svgnorm {
namespace {

constexpr std::uint32_t initial_bit(char letter) {
  return std::uint32_t{1} << (letter & 31);
}

[[noreturn]] void refuse_kind(std::string_view kind) {
  throw InputError(kind == "empty" ? "not SVG: the file is empty"
                                   : formatted("not SVG: it seems to be {}", kind));
}

[[noreturn]] void refuse_malformed(std::string_view text, const pugi::xml_parse_result& result,
                                   std::string_view root_name) {
  if (result.status == pugi::status_out_of_memory) {
    throw std::bad_alloc();
  }
  const auto offset = static_cast<std::size_t>(result.offset);
  if (equals_ignoring_case(root_name, "html") || !apparent_kind(text).empty()) {
    throw InputError("not SVG: it seems to be an HTML page, and is not well-formed XML", offset);
  }
  if (const std::size_t zero = text.find('\0'); zero != npos) {
    throw InputError("malformed XML: a zero byte; the file may be damaged or cut short", zero);
  }
  const std::string_view trimmed_text = text.substr(0, skip_spaces_back(text, text.size()));
  const bool fails_at_end = offset + 1 >= trimmed_text.size() || !trimmed_text.ends_with('>');
  if (fails_at_end && !contains(text, formatted("</{}>", root_name))) {
    throw InputError(formatted("malformed XML: the file is cut short, before {}",
                               root_name.empty() ? "its first element"
                                                 : formatted("</{}>", printable(root_name))),
                     trimmed_text.size());
  }
  throw InputError(formatted("malformed XML: {}", lowercase(result.description())), offset);
}

} // namespace

Document::Document(std::string_view text) : text_(text), copy_(text.size()) {
  list_elements(parse());
  const auto is_ours = [](const Element& e) {
    return e.tag != Tag::foreign && e.tag != Tag::style;
  };
  if (std::none_of(elements_.begin(), elements_.end(), is_ours)) {
    if (equals_ignoring_case(local_name(0), "html")) {
      refuse_kind("an HTML page, with no SVG in it");
    }
    throw InputError(local_name(0) == "svg"
                         ? "not SVG: the root's namespace is not http://www.w3.org/2000/svg"
                         : formatted("not SVG: the root element is {}", excerpt(name(0))),
                     start(0));
  }
}

pugi::xml_node Document::parse() {
  if (const std::string_view kind = apparent_kind(text_);
      !kind.empty() && !contains(kind, "HTML")) {
    refuse_kind(kind);
  }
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
      links_stylesheet_ = links_stylesheet_ || std::string_view(node.name()) == "xml-stylesheet";
    } else if (node.type() == pugi::node_element && node != root) {
      throw InputError("malformed XML: a second root element; were two files joined?",
                       offset_of(node.name()) - 1);
    }
  }
  return root;
}

// Without recursion, since pugixml loads any depth.
void Document::list_elements(pugi::xml_node root) {
  Bindings bindings;
  elements_.reserve(16);
  add_element(root, no_element, bindings);
  std::size_t depth = 1;
  pugi::xml_node next = root.first_child();
  for (ElementId open = 0; open != no_element;) {
    if (next.empty()) {
      elements_[open].after = size();
      next = elements_[open].node.next_sibling();
      open = parent(open);
      --depth;
    } else if (next.type() == pugi::node_element) {
      add_element(next, open, bindings);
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

Document::Namespace Document::resolve_namespace(ElementId id, Bindings& bindings) {
  const auto namespace_of = [&](const Attribute& binding) {
    const std::string_view uri = trimmed(decoded(binding.value));
    if (uri.starts_with('&')) {
      throw InputError(
          formatted("the namespace {} is an entity that this file does not define", excerpt(uri)),
          binding.value.offset);
    }
    return uri == "http://www.w3.org/2000/svg"                   ? Namespace::svg
           : uri == "http://www.w3.org/1999/xhtml"               ? Namespace::xhtml
           : uri == "http://schemas.android.com/apk/res/android" ? Namespace::android
           : uri.empty()                                         ? Namespace::none
                                                                 : Namespace::other;
  };
  Element& element = elements_[id];
  const std::string_view qualified = name(id);
  Namespace& inherited = element.default_namespace;
  if (qualified == "svg" && (inherited == Namespace::none || inherited == Namespace::xhtml)) {
    inherited = Namespace::svg; // as in HTML, svg needs no xmlns
  }
  const bool may_bind = (element.initials & initial_bit('x')) != 0;
  for (auto raw = element.node.first_attribute(); may_bind && !raw.empty();
       raw = raw.next_attribute()) {
    const std::string_view key = raw.name();
    if (key == "xmlns") {
      const Namespace bound = namespace_of(*attribute(id, key));
      inherited = bound == Namespace::none && qualified == "svg" ? Namespace::svg : bound;
    } else if (key.starts_with("xmlns:")) {
      // An editor's own namespace may be an entity from a DOCTYPE that was stripped.
      const Attribute binding = located(raw);
      const bool is_known = !decoded(binding.value).starts_with('&');
      const Namespace bound = is_known ? namespace_of(binding) : Namespace::other;
      bindings[key.substr(6)].emplace_back(id, bound);
      android_prefix_ = id == 0 && bound == Namespace::android ? key.substr(6) : android_prefix_;
    }
  }
  const std::size_t colon = qualified.find(':');
  if (colon == npos) {
    return inherited;
  }
  auto& scopes = bindings[qualified.substr(0, colon)];
  while (!scopes.empty() && elements_[scopes.back().first].after != 0) {
    scopes.pop_back();
  }
  const Tag tag_if_svg = svg_tag_named(local_name(id));
  if (scopes.empty() && (has_outline(tag_if_svg) || tag_if_svg == Tag::svg)) {
    throw InputError(
        formatted("malformed XML: the prefix of {} is not declared", excerpt(qualified)),
        start(id));
  }
  return scopes.empty() ? Namespace::other : scopes.back().second;
}

void Document::add_element(pugi::xml_node node, ElementId parent, Bindings& bindings) {
  const ElementId id = size();
  elements_.push_back(
      {node, parent, 0, 0, Tag::foreign,
       parent == no_element ? Namespace::none : elements_[parent].default_namespace});
  for (auto raw = node.first_attribute(); !raw.empty(); raw = raw.next_attribute()) {
    elements_[id].initials |= initial_bit(raw.name()[0]);
  }
  const Namespace space = resolve_namespace(id, bindings);
  const std::string_view local = local_name(id);
  Tag& tag = elements_[id].tag;
  const bool is_drawable =
      id == 0 ? local == "vector" || local == "animated-vector" : is_android(elements_[0].tag);
  if (space == Namespace::svg) {
    tag = svg_tag_named(local);
  } else if (is_drawable && !android_prefix_.empty()) {
    tag = local == "vector"  ? Tag::android_vector
          : local == "group" ? Tag::android_group
                             : Tag::android_other;
  } else if (space == Namespace::xhtml && local == "style") {
    tag = Tag::style;
  } else if (space == Namespace::xhtml && local == "link") {
    links_stylesheet_ = links_stylesheet_ || contains(value_or_empty(id, "rel"), "stylesheet");
  }
  tags_seen_ |= std::uint64_t{1} << static_cast<int>(tag);
}

std::string_view Document::local_name(ElementId element) const {
  const std::string_view qualified = name(element);
  return qualified.substr(qualified.find(':') + 1);
}

std::size_t Document::offset_of(const char* pointer) const {
  return static_cast<std::size_t>(pointer - copy_.view().data());
}

std::size_t Document::start(ElementId element) const {
  return offset_of(elements_[element].node.name()) - 1;
}

std::size_t Document::attributes_end(ElementId element) const {
  const pugi::xml_attribute last = elements_[element].node.last_attribute();
  return last.empty() ? start(element) + 1 + name(element).size() : located(last).end();
}

// pugixml keeps no end positions. Going backwards, each is found from its last child's.
std::size_t Document::end(ElementId element) const {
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

Attribute Document::located(pugi::xml_attribute attribute) const {
  return {attribute.name(),
          offset_of(attribute.name()),
          {attribute.value(), offset_of(attribute.value()), false}};
}

std::optional<Attribute> Document::attribute(ElementId element, std::string_view name) const {
  if ((elements_[element].initials & initial_bit(name[0])) == 0) {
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

std::vector<Attribute> Document::attributes(ElementId element) const {
  std::vector<Attribute> all;
  for (const pugi::xml_attribute attribute : elements_[element].node.attributes()) {
    all.push_back(located(attribute));
  }
  return all;
}

std::optional<std::string_view> Document::value(ElementId element, std::string_view name) const {
  const std::optional<Attribute> found = attribute(element, name);
  return found ? std::optional(trimmed(decoded(found->value))) : std::nullopt;
}

std::optional<Attribute> Document::href(ElementId element) const {
  if (const std::optional<Attribute> plain = attribute(element, "href")) {
    return plain;
  }
  for (const pugi::xml_attribute candidate : elements_[element].node.attributes()) {
    if (std::string_view(candidate.name()).ends_with(":href")) {
      return attribute(element, candidate.name());
    }
  }
  return std::nullopt;
}

std::string Document::android_name(std::string_view local_name) const {
  return formatted("{}:{}", android_prefix_, local_name);
}

std::vector<RawText> Document::character_data(ElementId element) const {
  std::vector<RawText> runs;
  for (const pugi::xml_node child : elements_[element].node.children()) {
    const bool is_cdata = child.type() == pugi::node_cdata;
    if ((is_cdata || child.type() == pugi::node_pcdata) && *child.value() != '\0') {
      runs.push_back({child.value(), offset_of(child.value()), is_cdata});
    }
  }
  return runs;
}

const DecodedText* Document::expansion(const RawText& raw) const {
  if (raw.is_cdata || raw.text.find('&') == npos) {
    return nullptr;
  }
  auto found = expansions_.find(raw.offset);
  if (found == expansions_.end()) {
    found = expansions_.emplace(raw.offset, entities_.decode(raw.text, raw.offset)).first;
  }
  return &found->second;
}

std::string_view Document::decoded(const RawText& raw) const {
  const DecodedText* const expanded = expansion(raw);
  return expanded != nullptr ? expanded->text : raw.text;
}

} // namespace svgnorm
