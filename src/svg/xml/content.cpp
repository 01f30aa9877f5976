#include "svg/xml/content.hpp"

namespace svgnorm::svg {
namespace {

// Passes the runs of plain text, the CDATA sections and the comments in `part`, each with its
// opener.
template <typename Visit>
void for_each_run(std::string_view part, const Visit& visit) {
  for (std::size_t at = 0; at < part.size();) {
    const std::string_view rest = part.substr(at);
    const std::string_view opener = rest.starts_with("<!--")        ? "<!--"
                                    : rest.starts_with("<![CDATA[") ? "<![CDATA["
                                    : rest.starts_with("<?")        ? "<?"
                                                                    : "";
    const std::string_view closer = opener == "<!--" ? "-->" : opener == "<?" ? "?>" : "]]>";
    const std::size_t end = std::min(
        opener.empty() ? rest.find('<', 1) : rest.find(closer, opener.size()), rest.size());
    visit(opener, rest.substr(opener.size(), end - opener.size()));
    at += end + (opener.empty() ? 0 : closer.size());
  }
}

// `literals` are among tab, LF and CR. Only those that stand in the source are replaced, and CR LF
// counts as one.
std::string decoded_replacing(const XmlDocument& document, RawText raw, std::string_view literals,
                              char replacement) {
  std::string text;
  const auto stays = [&](char c) { return c > '\r' || literals.find(c) == npos; };
  for (std::size_t at = 0; (at = skip_while(raw.text, 0, stays)) < raw.text.size();) {
    text += document.decoded({raw.text.substr(0, at), raw.offset, raw.is_cdata});
    text += replacement;
    at += raw.text.substr(at).starts_with("\r\n") ? std::size_t{2} : std::size_t{1};
    raw = {raw.text.substr(at), raw.offset + at, raw.is_cdata};
  }
  return text += document.decoded(raw);
}

} // namespace

std::vector<ContentGap> gaps_in(const XmlDocument& document, ElementId element) {
  const std::string_view text = document.text();
  std::size_t at = skip_past(text, document.attributes_end(element), ">");
  std::vector<ContentGap> gaps;
  for (const ElementId child : document.children(element)) {
    gaps.push_back({text.substr(at, document.start(child) - at), child});
    at = document.end(child);
  }
  const std::size_t end = document.end(element);
  gaps.push_back({text.substr(at, end > at ? text.rfind('<', end - 1) - at : 0), no_element});
  return gaps;
}

std::string text_in(const XmlDocument& document, std::string_view gap) {
  std::string text;
  for_each_run(gap, [&](std::string_view opener, std::string_view run) {
    if (opener.empty() || opener == "<![CDATA[") {
      const auto offset = static_cast<std::size_t>(run.data() - document.text().data());
      text += decoded_replacing(document, {run, offset, !opener.empty()}, "\r", '\n');
    }
  });
  return text;
}

std::string normalized_value(const XmlDocument& document, const RawText& raw) {
  return decoded_replacing(document, raw, "\t\n\r", ' ');
}

std::string normalized_value(const XmlDocument& document, ElementId element,
                             std::string_view name) {
  const std::optional<Attribute> attribute = document.attribute(element, name);
  return attribute ? normalized_value(document, attribute->value)
                   : std::string(document.value_or_empty(element, name));
}

std::string_view namespace_at(const XmlDocument& document, ElementId element,
                              std::string_view prefix) {
  const std::string name = prefix.empty() ? "xmlns" : std::string("xmlns:").append(prefix);
  for (; element != no_element; element = document.parent(element)) {
    if (const std::optional<std::string_view> uri = document.value(element, name)) {
      return *uri;
    }
  }
  return {};
}

std::vector<std::string_view> comments_of(const XmlDocument& document) {
  std::vector<std::string_view> comments;
  for_each_run(contains(document.text(), "<!--") ? document.text() : "",
               [&](std::string_view opener, std::string_view run) {
                 if (opener == "<!--") {
                   comments.push_back(run);
                 }
               });
  return comments;
}

EditList markup_expansions(const XmlDocument& document) {
  EditList edits;
  for (ElementId element = 0; element < document.size() && !document.markup_entities().empty();
       ++element) {
    for (const auto& [reference, markup] : document.entity_markup(element)) {
      edits.replace(reference.offset, reference.text.size(), markup);
    }
  }
  edits.sort();
  return edits;
}

} // namespace svgnorm::svg
