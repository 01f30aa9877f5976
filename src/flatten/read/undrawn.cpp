#include "flatten/read/undrawn.hpp"

#include "flatten/read/text_content.hpp"

namespace svgnorm {
namespace {

bool is_container(Tag tag) {
  return is_group(tag) || is_viewport(tag);
}

} // namespace

bool holds_art(const Document& document, ElementId element) {
  for (ElementId part = element; part < document.after(element);) {
    const Tag tag = document.tag(part);
    const bool may_have_words = tag == Tag::text || tag == Tag::embedded;
    if (has_outline(tag) || tag == Tag::image || tag == Tag::use ||
        (may_have_words && !words_in(document, part).empty())) {
      return true;
    }
    part = is_container(tag) ? part + 1 : document.after(part);
  }
  return false;
}

void find_undrawn(SourceDocument& source, const std::vector<bool>& is_shown) {
  const Document& document = source.document;
  ElementId defined_until = 0; // what stands there is drawn only through a reference
  for (ElementId element = 1; element < document.size() && !source.log.has_lost();) {
    const Tag tag = document.tag(element);
    const bool is_meant =
        element < defined_until ? tag == Tag::symbol : takes_transform(tag) || is_viewport(tag);
    const bool is_missing = is_meant && !is_shown[element];
    if (is_missing && !source.references.is_cloned(element) && holds_art(document, element)) {
      source.log.lose(document.start(element), losses::undrawn);
    }
    if (tag == Tag::defs) {
      defined_until = std::max(defined_until, document.after(element));
    }
    element = (is_container(tag) && !is_missing) || tag == Tag::defs ? element + 1
                                                                     : document.after(element);
  }
}

} // namespace svgnorm
