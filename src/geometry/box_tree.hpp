#pragma once

#include "geometry/box.hpp"
#include <cstdint>
#include <vector>

namespace svgnorm::geometry {

/// A fixed set of boxes, halved at the median again and again. Each is known by its index.
/// An empty or a removed one is never found.
class BoxTree {
public:
  explicit BoxTree(const std::vector<Box>& boxes);

  /// Whether `test(index)` holds for a box below `end` that meets this one, if only at an edge.
  template <typename Test>
  bool any_meeting(const Box& box, const Test& test, std::size_t end = SIZE_MAX) const {
    return descend(0, box, test, end);
  }

  /// Calls `visit(index)` for each of those boxes.
  template <typename Visit>
  void for_each_meeting(const Box& box, const Visit& visit, std::size_t end = SIZE_MAX) const {
    descend(
        0, box, [&](std::size_t index) { return visit(index), false; }, end);
  }

  struct Hit {
    double squared_distance;
    std::uint32_t index;
  };

  /// Up to `count` of those within `reach`, the nearest first.
  void find_nearest(Point point, std::size_t count, double reach, std::vector<Hit>& hits) const;
  void remove(std::uint32_t index);

private:
  struct Entry {
    Box box;
    std::uint32_t index;
    bool is_removed = false;
  };

  struct Node {
    Box box;
    std::uint32_t first; ///< of its entries
    std::uint32_t end;
    std::uint32_t second_child = 0; ///< the first follows the node; 0 in a leaf
    std::uint32_t left = 0;         ///< entries that are not removed
    std::uint32_t least_index = UINT32_MAX;
  };

  template <typename Test>
  bool descend(std::size_t at, const Box& box, const Test& test, std::size_t end) const {
    const Node& node = nodes_[at];
    if (node.least_index >= end || node.left == 0 || !node.box.meets(box)) {
      return false;
    }
    if (node.second_child != 0) {
      return descend(at + 1, box, test, end) || descend(node.second_child, box, test, end);
    }
    // A leaf's entries are in the order of their indices.
    for (std::uint32_t i = node.first; i < node.end && entries_[i].index < end; ++i) {
      if (const Entry& entry = entries_[i];
          entry.box.meets(box) && !entry.is_removed && test(entry.index)) {
        return true;
      }
    }
    return false;
  }

  void build(std::uint32_t first, std::uint32_t end);
  void search(std::size_t at, Point point, std::size_t count, double& limit,
              std::vector<Hit>& hits) const;

  std::vector<Entry> entries_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> places_; ///< of each index among the entries
};

/// Whether two of them reach into each other by more than twice the slack.
bool any_overlap(const std::vector<Box>& boxes, double slack);

} // namespace svgnorm::geometry
