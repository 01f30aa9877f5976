#include "scene/read/elements.hpp"
#include "scene/read/text/text_content.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {
namespace {

// draw.io cuts a long label short in its fallback, or gives a picture of it.
Bounds add_fallback(ReadState& state, ElementId html, ElementId fallback,
                    const ComputedStyle& style, const Place& place, Nodes& out) {
  const auto letters_of = [](std::string words) {
    std::erase(words, ' ');
    return words;
  };
  const std::string words = words_in(state.document, html);
  if (state.plan.text == TextMode::drop ||
      contains(letters_of(words_in(state.document, fallback)), letters_of(words))) {
    state.source.say(html, messages::html_fallback());
  } else {

    state.source.log.lose_html_words(state.document.start(html),
                                     messages::html_words_in_fallback(excerpt(words)));
  }
  return add_element(state, fallback, style, place, out);
}

} // namespace

Bounds add_children(ReadState& state, ElementId element, const ComputedStyle& style,
                    const Place& place, Nodes& out) {
  Box all;
  bool is_known = true;
  for (const ElementId child : state.document.children(element)) {
    const Bounds bounds = add_element(state, child, style, place, out);
    all.add(bounds.value_or(Box{}), {});
    is_known = is_known && bounds;
  }
  return is_known ? Bounds(all) : std::nullopt;
}

bool is_kept_switch(SourceDocument& source, ElementId element) {
  if (source.document.tag(element) != Tag::switch_group || !source.document.has(Tag::embedded)) {
    return false;
  }
  const ElementId choice = source.choice_of(element);
  return choice != no_element && source.document.tag(choice) == Tag::embedded &&
         source.choice_of(element, choice) != no_element;
}

Bounds add_choice(ReadState& state, ElementId element, const ComputedStyle& style,
                  const Place& place, Nodes& out) {
  const ElementId choice = state.source.choice_of(element);
  if (choice == no_element) {
    return Box{};
  }
  if (!is_kept_switch(state.source, element)) {
    return add_element(state, choice, style, place, out);
  }
  if (place.tree_root != no_element) { // a clone has no foreignObject
    return add_element(state, state.source.choice_of(element, choice), style, place, out);
  }
  if (label_of(state, choice, state.source.styles.of(choice, style, no_element), place) !=
      nullptr) {
    return add_element(state, choice, style, place, out);
  }
  if (state.plan.keeps_only_paths) {
    return add_fallback(state, choice, state.source.choice_of(element, choice), style, place, out);
  }
  std::fill(state.walk.is_shown.begin() + element,
            state.walk.is_shown.begin() + state.document.after(element), true);
  add_kept(state, element, style, place, out);
  return box_of(state, choice, state.source.styles.of(choice, style, place.tree_root), place,
                nullptr, Keyword::fill_box);
}

} // namespace svgnorm::scene
