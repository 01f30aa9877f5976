#include "scene/read/state.hpp"

namespace svgnorm {

void Walk::spend(std::size_t more_nodes, std::size_t more_curves) {
  // On top of what the file itself holds.
  constexpr std::size_t max_added_elements = 1'000'000;
  constexpr std::size_t max_added_segments = 20'000'000;
  nodes += more_nodes;
  curves += more_curves;
  const bool has_many_nodes = nodes > max_added_elements + 4 * std::size_t{document.size()};
  if (has_many_nodes || curves > max_added_segments + document.text().size()) {
    throw InputError(
        formatted("clones, markers, clip paths and masks multiply to more than the limit of {} {}",
                  has_many_nodes ? max_added_elements : max_added_segments,
                  has_many_nodes ? "elements" : "segments"));
  }
}

Visit::Visit(Walk& walk, ElementId element)
    : nesting_(walk.depth, walk.document.start(element)), open_count_(walk.open_counts[element]) {
  walk.spend(1, 0);
  ++open_count_;
}

} // namespace svgnorm
