#include "svg/xml/void_tags.hpp"

#include "support/ascii.hpp"

namespace svgnorm::svg {
namespace {

constexpr std::string_view void_elements =
    "area base br col embed hr img input link meta source track wbr";

// Just after the tag, comment or section that starts at `at`.
std::size_t end_of_markup(std::string_view text, std::size_t at) {
  if (const std::string_view rest = text.substr(at);
      rest.starts_with("<!--") || rest.starts_with("<![CDATA[")) {
    return skip_past(text, at, rest[2] == '-' ? "-->" : "]]>");
  }
  while ((at = text.find_first_of("\"'>", at)) != npos && text[at] != '>') {
    at = skip_past(text, at + 1, text.substr(at, 1));
  }
  return at == npos ? text.size() : at + 1;
}

} // namespace

std::vector<std::string_view> unclosed_void_tags(std::string_view text) {
  std::vector<std::string_view> tags;
  int depth = 0;
  for (std::size_t at = text.find('<'); at != npos; at = text.find('<', at)) {
    const std::string_view tag = text.substr(at, end_of_markup(text, at) - at);
    at += tag.size();
    const std::size_t start = tag.starts_with("</") ? 2 : 1;
    const std::string_view name = tag.substr(start, skip_while(tag, start, is_name_char) - start);
    const std::string_view next = text.substr(skip_spaces(text, at));
    if (!tag.ends_with('>') || tag.ends_with("/>")) {
      continue;
    }
    if (name == "foreignObject") {
      depth += start == 1 ? 1 : -1;
    } else if (depth > 0 && start == 1 && has_word(void_elements, name) &&
               !(next.starts_with("</") && next.substr(2).starts_with(name))) {
      tags.push_back(tag);
    }
  }
  return tags;
}

} // namespace svgnorm::svg
