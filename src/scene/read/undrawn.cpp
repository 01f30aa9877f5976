#include "scene/read/elements.hpp"

#include "scene/read/text/text_content.hpp"
#include "svg/document/document.hpp"

namespace svgnorm::scene {
namespace {

bool is_container(Tag tag) {
  return is_group(tag) || is_viewport(tag);
}

// Those of draw.io, Excalidraw and Illustrator, from which each opens the file for editing.
std::size_t place_of_editors_copy(const Document& document) {
  if (contains(document.value_or_empty(0, "content"), "mx")) {
    return document.start(0);
  }
  for (ElementId element = 0; document.has(Tag::foreign) && element < document.size(); ++element) {
    if (document.tag(element) == Tag::foreign &&
        has_word("pgf aipgf", document.local_name(element))) {
      return document.start(element);
    }
  }
  const std::size_t payload = document.text().find("<!-- payload-start");
  return payload == npos ? npos : document.start(0);
}

} // namespace

bool holds_art(const Document& document, ElementId element) {
  for (ElementId part = element; part < document.after(element);) {
    const Tag tag = document.tag(part);
    const bool may_have_words = tag == Tag::text || tag == Tag::embedded;
    if (is_shape(tag) || tag == Tag::image || tag == Tag::use ||
        (tag == Tag::path && !document.value_or_empty(part, "d").empty()) ||
        (may_have_words && !words_in(document, part).empty())) {
      return true;
    }
    part = is_container(tag) ? part + 1 : document.after(part);
  }
  return false;
}

void find_undrawn(SourceDocument& source, const std::vector<bool>& is_shown, bool is_blank) {
  const Document& document = source.document;
  FlattenLog& log = source.log;
  for (ElementId element = 1; element < document.size() && !log.has_lost();) {
    const Tag tag = document.tag(element);
    const bool is_missing = (takes_transform(tag) || is_viewport(tag)) && !is_shown[element];
    const bool is_unused_art = is_missing && !source.references.is_reused(element) &&
                               !source.references.is_followed(element) &&
                               holds_art(document, element);
    // In a file that draws nothing, these are there for other files.
    const bool is_for_others =
        is_blank && (is_resource(tag) || tag == Tag::gradient || tag == Tag::filter);
    if (is_unused_art || is_for_others ||
        (tag == Tag::other && document.local_name(element) == "font")) {
      source.lose(element, messages::losses::undrawn);
    }
    element = (is_container(tag) && !is_missing) || tag == Tag::defs ? element + 1
                                                                     : document.after(element);
  }
  if (const std::size_t place = log.has_lost() ? npos : place_of_editors_copy(document);
      place != npos) {
    log.lose(place, messages::losses::editors_copy);
  }
  if (!log.has_lost() && has_bindings(document)) {
    log.lose(npos, messages::losses::bindings);
  }
}

} // namespace svgnorm::scene
