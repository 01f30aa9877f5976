#include "scene/read/scene_reader.hpp"
#include "support/format.hpp"

namespace svgnorm {

SceneReader::Bounds SceneReader::add_clone(ElementId use, const ComputedStyle& style,
                                           const Place& place, Nodes& out) {
  const ElementId target = source_.references.href_target(use);
  if (const std::optional<Attribute> href = document_.href(use); href && target == no_element) {
    if (const std::string_view address = trimmed(document_.decoded(href->value));
        !address.empty() && address[0] != '#') {
      source_.log.drop(Leftover::external_reference, href->offset, excerpt(address));
    }
  }
  if (target == no_element || (is_open(target) && !has_outline(document_.tag(target))) ||
      (target < use && use < document_.after(target))) {
    return Box{};
  }
  const GivenSize given{source_.length(use, "width", style, place.viewport),
                        source_.length(use, "height", style, place.viewport)};
  Place inner = place;
  inner.tree_root = target;
  inner.is_copy = true;
  if (!has_context_paints_) {
    has_context_paints_ = contains(document_.text(), "context-");
  }
  ContextPaints paints;
  if (*has_context_paints_ && !place.measures) {
    const std::function<Box()> box = [&] {
      Nodes trial;
      Place local = inner;
      const ContextPaints filled{{Paint::Kind::initial}, {}};
      local.to_space = {};
      local.context = &filled;
      const Bounds bounds = add_element(target, style, local, trial, &given);
      Box without_text;
      for (const Node& node : trial) {
        without_text.add(ink_bounds(node).value_or(Box{}), {});
      }
      return bounds.value_or(without_text);
    };
    const PaintUser user{use, style, box, place.to_space, place.space_to_pixels};
    paints = paints_of(user, place);
    inner.context = &paints;
  }
  return add_element(target, style, inner, out, &given);
}

} // namespace svgnorm
