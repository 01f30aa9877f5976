#include "svg/document/graph.hpp"

#include <numeric>

namespace svgnorm::svg {
namespace {

using Edge = DrawGraph::Edge;

// A counting sort by one end. Returns where each element's edges start.
std::vector<std::uint32_t> group_by(ElementId Edge::*end, ElementId size,
                                    std::vector<Edge>& edges) {
  std::vector<std::uint32_t> starts(std::size_t{size} + 2);
  for (const Edge& edge : edges) {
    ++starts[edge.*end + 2];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  if (std::is_sorted(edges.begin(), edges.end(),
                     [end](const Edge& a, const Edge& b) { return a.*end < b.*end; })) {
    starts.erase(starts.begin());
    return starts;
  }
  std::vector<Edge> grouped(edges.size());
  for (const Edge& edge : edges) {
    grouped[starts[edge.*end + 1]++] = edge;
  }
  edges = std::move(grouped);
  return starts;
}

} // namespace

DrawGraph::DrawGraph(ElementId size, std::vector<Edge> edges) : edges_(std::move(edges)) {
  // A plain tree is in order as it stands.
  const auto is_out_of_order = [](const Edge& a, const Edge& b) { return a.to >= b.to; };
  if (all_of(edges_, [](const Edge& e) { return e.from < e.to; }) &&
      std::adjacent_find(edges_.begin(), edges_.end(), is_out_of_order) == edges_.end()) {
    order_.resize(size);
    std::iota(order_.begin(), order_.end(), 0);
  } else {
    sort_out(size);
  }
  starts_ = group_by(&Edge::to, size, edges_);
}

void DrawGraph::sort_out(ElementId size) {
  const std::vector<std::uint32_t> outgoing = group_by(&Edge::from, size, edges_);
  std::vector<std::uint32_t> next_edge = outgoing;
  std::vector<bool> is_seen(size);
  std::vector<std::uint32_t> finished_at(size);
  std::vector<ElementId> trail;
  // A depth-first search finishes an element after all that it leads to.
  for (ElementId start = 0; start < size; ++start) {
    if (!is_seen[start]) {
      is_seen[start] = true;
      trail.push_back(start);
    }
    while (!trail.empty()) {
      const ElementId element = trail.back();
      if (next_edge[element] == outgoing[element + 1]) {
        finished_at[element] = static_cast<std::uint32_t>(order_.size());
        order_.push_back(element);
        trail.pop_back();
      } else if (const ElementId to = edges_[next_edge[element]++].to; !is_seen[to]) {
        is_seen[to] = true;
        trail.push_back(to);
      }
    }
  }
  std::reverse(order_.begin(), order_.end());
  std::erase_if(edges_,
                [&](const Edge& edge) { return finished_at[edge.from] <= finished_at[edge.to]; });
}

std::span<const Edge> DrawGraph::edges_into(ElementId element) const {
  return std::span(edges_).subspan(starts_[element], starts_[element + 1] - starts_[element]);
}

} // namespace svgnorm::svg
