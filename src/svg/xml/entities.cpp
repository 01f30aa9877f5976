#include "svg/xml/entities.hpp"

#include "support/errors.hpp"
#include "support/format.hpp"
#include "support/named.hpp"
#include "support/utf8.hpp"
#include "svg/xml/html_entities.hpp"

#include <array>
#include <charconv>

namespace svgnorm::svg {
namespace {

constexpr int deepest_nesting = 32;
constexpr std::size_t base_expansion_limit = std::size_t{16} << 20;

constexpr std::array<Named<char>, 5> predefined{
    {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}}};

bool expand_character(std::string_view name, std::string& out) {
  const bool is_hex = name.starts_with("#x");
  name.remove_prefix(is_hex ? 2 : 1);
  unsigned code = 0;
  const auto [end, error] = std::from_chars(name.begin(), name.end(), code, is_hex ? 16 : 10);
  if (error != std::errc{} || end != name.end() || code == 0 || code > 0x10FFFF) {
    return false;
  }
  append_utf8(code, out);
  return true;
}

// A drawing that was saved from a web page has these, with no DTD.
bool expand_html_entity(std::string_view name, std::string& out) {
  for (std::string_view rest = html_entities; rest.size() > 1;) {
    const std::size_t start = rest.rfind(' ', rest.size() / 2 - 1) + 1;
    const std::size_t sign = rest.find(';', start);
    const std::size_t end = rest.find(' ', sign);
    const std::string_view own = rest.substr(start, sign - start);
    if (own == name) {
      for_each_part(rest.substr(sign + 1, end - sign - 1), ",",
                    [&](std::string_view code) { expand_character(formatted("#x{}", code), out); });
      return true;
    }
    rest = own < name ? rest.substr(end) : rest.substr(0, start);
  }
  return false;
}

// The name in the reference at `ampersand`, or nothing if there is no reference.
std::string_view reference_name(std::string_view text, std::size_t ampersand) {
  const std::size_t end = skip_while(text, ampersand + 1, [](char c) {
    return is_name_char(c) || c == '#' || c == '.' || c == ':';
  });
  return end < text.size() && text[end] == ';' ? text.substr(ampersand + 1, end - ampersand - 1)
                                               : std::string_view{};
}

} // namespace

EntityTable::EntityTable(std::string_view doctype, std::size_t offset, std::size_t file_size)
    : limit_(base_expansion_limit + 8 * file_size) {
  std::string_view name;
  std::size_t value_at = npos;
  for (std::size_t at = 0; at < doctype.size();) {
    const std::string_view rest = doctype.substr(at);
    if (rest.starts_with("<!--") || rest.starts_with("<?")) {
      at = skip_past(doctype, at + 2, rest[1] == '?' ? "?>" : "-->");
    } else if (rest.starts_with("<!ATTLIST")) {
      at = read_attribute_list(doctype, at + 9, offset);
    } else if (rest.starts_with("<!ENTITY")) {
      const std::size_t begin = skip_spaces(doctype, at + 8);
      at = skip_while(doctype, begin, [](char c) { return !is_space(c); });
      name = doctype.substr(begin, at - begin);
      at = value_at = skip_spaces(doctype, at);
    } else if (rest[0] == '"' || rest[0] == '\'') {
      const std::string_view literal = rest.substr(1, rest.find(rest[0], 1) - 1);
      if (at == value_at) { // the first definition counts
        entities_.emplace(name, Entity{literal, offset + at + 1});
      }
      at += literal.size() + 2;
    } else {
      ++at;
    }
  }
}

// After the element's name come a name, a type and a default for each attribute.
std::size_t EntityTable::read_attribute_list(std::string_view doctype, std::size_t at,
                                             std::size_t offset) {
  std::string_view element;
  std::string_view name;
  while ((at = skip_spaces(doctype, at)) < doctype.size() && doctype[at] != '>') {
    const std::size_t begin = at;
    const bool is_literal = doctype[at] == '"' || doctype[at] == '\'';
    at = is_literal ? skip_past(doctype, at + 1, doctype.substr(at, 1))
                    : skip_while(doctype, at, [](char c) { return !is_space(c) && c != '>'; });
    const std::string_view word = doctype.substr(begin, at - begin);
    if (is_literal && word.size() > 1 && !name.empty() && !name.starts_with("xmlns")) {
      defaults_[element].push_back({name, {word.substr(1, word.size() - 2), offset + begin + 1}});
    }
    if (is_literal || word == "#IMPLIED" || word == "#REQUIRED") {
      name = {};
    } else if (name.empty()) {
      (element.empty() ? element : name) = word;
    }
  }
  return at;
}

std::span<const AttributeDefault> EntityTable::defaults_for(std::string_view element) const {
  const auto found = defaults_.find(element);
  return found == defaults_.end() ? std::span<const AttributeDefault>() : found->second;
}

bool EntityTable::expand(std::string_view name, int depth, std::size_t offset, std::string& out) {
  if (name.starts_with('#')) {
    return expand_character(name, out);
  }
  if (const std::optional<char> character = value_named(predefined, name)) {
    out += *character;
    return true;
  }
  const auto found = entities_.find(name);
  if (name.empty() || found == entities_.end()) {
    return expand_html_entity(name, out);
  }
  if (depth == deepest_nesting) {
    throw InputError(formatted("entity {} refers to itself, or entities nest more than {} deep",
                               excerpt(name), deepest_nesting),
                     offset);
  }
  const std::string_view value = found->second.value;
  expanded_ += value.size();
  if (expanded_ > limit_) {
    throw InputError(formatted("entities expand to more than the limit of {} bytes", limit_),
                     offset);
  }
  for (std::size_t at = 0; at < value.size(); ++at) {
    const std::string_view inner = value[at] == '&' ? reference_name(value, at) : "";
    if (!inner.empty() && expand(inner, depth + 1, offset, out)) {
      at += inner.size() + 1;
    } else {
      out += value[at];
    }
  }
  return true;
}

DecodedText EntityTable::decode(std::string_view raw, std::size_t offset) {
  DecodedText decoded;
  for (std::size_t at = 0; at < raw.size(); ++at) {
    const std::string_view name = raw[at] == '&' ? reference_name(raw, at) : "";
    const std::size_t begin = decoded.text.size();
    if (!name.empty() && expand(name, 0, offset + at, decoded.text)) {
      decoded.references.push_back({at, at + name.size() + 2, begin, decoded.text.size()});
      at += name.size() + 1;
    } else {
      decoded.text += raw[at];
    }
  }
  return decoded;
}

std::vector<EntityTable::Entity> EntityTable::markup_entities() const {
  std::vector<Entity> found;
  for (const auto& [name, entity] : entities_) {
    std::string characters;
    for (std::size_t at = entity.value.find("&#"); at != npos;
         at = entity.value.find("&#", at + 1)) {
      if (const std::string_view reference = reference_name(entity.value, at); !reference.empty()) {
        expand_character(reference, characters);
      }
    }
    if (contains(entity.value, "<") || contains(characters, "<")) {
      found.push_back(entity);
    }
  }
  return found;
}

std::size_t DecodedText::raw_offset(std::size_t offset) const {
  const auto after = std::partition_point(references.begin(), references.end(),
                                          [&](const Reference& r) { return r.begin <= offset; });
  if (after == references.begin()) {
    return offset;
  }
  const Reference& last = after[-1];
  return offset < last.end ? last.raw_begin : last.raw_end + (offset - last.end);
}

void DecodedText::carry_edits(const EditList& edits, std::size_t raw_start,
                              EditList& raw_edits) const {
  // The reference that a position lies strictly inside, as a range of `text`.
  const auto widened = [&](std::size_t offset) {
    const auto next = std::partition_point(references.begin(), references.end(),
                                           [&](const Reference& r) { return r.end <= offset; });
    return next != references.end() && next->begin < offset ? std::pair(next->begin, next->end)
                                                            : std::pair(offset, offset);
  };
  const std::string_view view = text;
  for (auto next = edits.begin(); next != edits.end();) {
    const std::size_t begin = widened((*next).offset).first;
    std::size_t copied = begin;
    std::size_t end = begin;
    std::string replacement;
    do {
      const Edit edit = *next;
      replacement += xml_escaped(view.substr(copied, edit.offset - copied));
      replacement += edit.text;
      copied = edit.end();
      end = widened(copied).second;
      ++next;
    } while (next != edits.end() && (*next).offset < end);
    replacement += xml_escaped(view.substr(copied, end - copied));
    raw_edits.replace(raw_start + raw_offset(begin), raw_offset(end) - raw_offset(begin),
                      replacement);
  }
}

std::string xml_escaped(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (const std::string_view name = name_in(predefined, c); !name.empty()) {
      result.append("&").append(name).append(";");
    } else {
      result += c;
    }
  }
  return result;
}

} // namespace svgnorm::svg
