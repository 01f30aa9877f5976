#include "scene/read/elements.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {

Bounds add_clone(ReadState& state, ElementId use, const ComputedStyle& style, const Place& place,
                 Nodes& out) {
  const Document& document = state.document;
  const ElementId target = state.source.references.href_target(use);
  if (const std::optional<Attribute> href = document.href(use); href && target == no_element) {
    if (const std::string_view address = trimmed(document.decoded(href->value));
        !address.empty() && address[0] != '#') {
      state.source.log.drop(Leftover::external_reference, href->offset, excerpt(address));
    }
  }
  if (target == no_element || (state.walk.is_open(target) && !has_outline(document.tag(target))) ||
      (target < use && use < document.after(target))) {
    return Box{};
  }
  const GivenSize given{state.source.length(use, "width", style, place.viewport),
                        state.source.length(use, "height", style, place.viewport)};
  Place inner = place;
  inner.tree_root = target;
  inner.is_copy = true;
  if (!state.cache.has_context_paints) {
    state.cache.has_context_paints = contains(document.text(), "context-");
  }
  ContextPaints paints;
  if (*state.cache.has_context_paints && !place.measures) {
    const std::function<Box()> box = [&] {
      Nodes trial;
      Place local = inner;
      const ContextPaints filled{{Paint::Kind::initial}, {}};
      local.to_space = {};
      local.context = &filled;
      const Bounds bounds = add_element(state, target, style, local, trial, &given);
      Box without_text;
      for (const Node& node : trial) {
        without_text.add(ink_bounds(node).value_or(Box{}), {});
      }
      return bounds.value_or(without_text);
    };
    const PaintUser user{use, style, box, place.to_space, place.space_to_pixels};
    paints = paints_of(state, user, place);
    inner.context = &paints;
  }
  return add_element(state, target, style, inner, out, &given);
}

} // namespace svgnorm::scene
