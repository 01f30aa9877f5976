#include "flatten/read/scene_reader.hpp"

namespace svgnorm {
namespace {

// Whether a `switch` may choose the child, even if it draws nothing.
bool is_candidate(const Document& document, ElementId child) {
  const Tag tag = document.tag(child);
  return takes_transform(tag) || is_viewport(tag) || tag == Tag::defs || tag == Tag::other;
}

} // namespace

SceneReader::Bounds SceneReader::add_children(ElementId element, const ComputedStyle& style,
                                              const Place& place, Nodes& out) {
  Box all;
  bool is_known = true;
  for (ElementId child = element + 1; child < document_.after(element);
       child = document_.after(child)) {
    const Bounds bounds = add_element(child, style, place, out);
    all.add(bounds.value_or(Box{}), {});
    is_known = is_known && bounds;
    if (document_.tag(element) == Tag::switch_group && is_candidate(document_, child) &&
        source_.passes_conditions(child)) {
      break;
    }
  }
  return is_known ? Bounds(all) : std::nullopt;
}

} // namespace svgnorm
