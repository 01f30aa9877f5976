#include "scene/read/scene_reader.hpp"
#include "scene/read/text/text_content.hpp"
#include "support/format.hpp"

namespace svgnorm {

SceneReader::Bounds SceneReader::add_children(ElementId element, const ComputedStyle& style,
                                              const Place& place, Nodes& out) {
  Box all;
  bool is_known = true;
  for (ElementId child = element + 1; child < document_.after(element);
       child = document_.after(child)) {
    const Bounds bounds = add_element(child, style, place, out);
    all.add(bounds.value_or(Box{}), {});
    is_known = is_known && bounds;
  }
  return is_known ? Bounds(all) : std::nullopt;
}

bool SceneReader::is_kept_switch(ElementId element) const {
  if (document_.tag(element) != Tag::switch_group || !document_.has(Tag::embedded)) {
    return false;
  }
  const ElementId choice = source_.choice_of(element);
  return choice != no_element && document_.tag(choice) == Tag::embedded &&
         source_.choice_of(element, choice) != no_element;
}

// draw.io cuts a long label short in its fallback, or gives a picture of it.
SceneReader::Bounds SceneReader::add_fallback(ElementId html, ElementId fallback,
                                              const ComputedStyle& style, const Place& place,
                                              Nodes& out) {
  const auto letters_of = [](std::string words) {
    std::erase(words, ' ');
    return words;
  };
  const std::string words = words_in(document_, html);
  if (plan_.text == TextMode::drop ||
      contains(letters_of(words_in(document_, fallback)), letters_of(words))) {
    source_.log.say(document_.start(html), messages::html_fallback());
  } else {

    source_.log.lose_html_words(document_.start(html),
                                messages::html_words_in_fallback(excerpt(words)));
  }
  return add_element(fallback, style, place, out);
}

SceneReader::Bounds SceneReader::add_choice(ElementId element, const ComputedStyle& style,
                                            const Place& place, Nodes& out) {
  const ElementId choice = source_.choice_of(element);
  if (choice == no_element) {
    return Box{};
  }
  if (!is_kept_switch(element)) {
    return add_element(choice, style, place, out);
  }
  if (place.tree_root != no_element) { // a clone has no foreignObject
    return add_element(source_.choice_of(element, choice), style, place, out);
  }
  if (label_of(choice, source_.styles.of(choice, style, no_element), place) != nullptr) {
    return add_element(choice, style, place, out);
  }
  if (plan_.keeps_only_paths) {
    return add_fallback(choice, source_.choice_of(element, choice), style, place, out);
  }
  std::fill(is_shown_.begin() + element, is_shown_.begin() + document_.after(element), true);
  add_kept(element, style, place, out);
  return box_of(choice, source_.styles.of(choice, style, place.tree_root), place, nullptr,
                Keyword::fill_box);
}

} // namespace svgnorm
