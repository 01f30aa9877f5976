#pragma once

#include "svg/document/document.hpp"

#include <span>

namespace svgnorm::svg {

/// Elements joined by "draws" edges, put in an order in which values can be passed along them.
/// Each element is visited once, however many ways lead to it.
class DrawGraph {
public:
  struct Edge {
    ElementId from = 0;
    ElementId to = 0;
    std::uint32_t index = 0; ///< in the list that the graph was built from
  };

  DrawGraph() = default;
  /// An edge that closes a loop is dropped: renderers draw nothing for it.
  DrawGraph(ElementId size, std::vector<Edge> edges);

  /// Every edge leads forward in this order.
  const std::vector<ElementId>& order() const { return order_; }
  std::span<const Edge> edges_into(ElementId element) const;

private:
  void sort_out(ElementId size);

  std::vector<ElementId> order_;
  std::vector<Edge> edges_;
  std::vector<std::uint32_t> starts_;
};

} // namespace svgnorm::svg
