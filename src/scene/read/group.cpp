#include "scene/read/elements.hpp"
#include "scene/read/text/text_content.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {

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
    // draw.io cuts a long label short in its fallback, or gives a picture of it.
    if (state.plan.text != TextMode::drop) {
      state.source.log.drop_quietly(Leftover::foreign_object);
      state.source.say(choice, messages::html_fallback(state.cache.label_obstacle));
    }
    return add_element(state, state.source.choice_of(element, choice), style, place, out);
  }
  std::fill(state.walk.is_shown.begin() + element,
            state.walk.is_shown.begin() + state.document.after(element), true);
  add_kept(state, element, style, place, out);
  return box_of(state, choice, state.source.styles.of(choice, style, place.tree_root), place,
                nullptr, Keyword::fill_box);
}

} // namespace svgnorm::scene
