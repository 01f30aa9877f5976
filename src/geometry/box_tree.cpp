#include "geometry/box_tree.hpp"

namespace svgnorm::geometry {
namespace {

double squared_distance(Point point, const Box& box) {
  const Point gap{std::clamp(point.x, box.low.x, box.high.x) - point.x,
                  std::clamp(point.y, box.low.y, box.high.y) - point.y};
  return dot(gap, gap);
}

} // namespace

BoxTree::BoxTree(const std::vector<Box>& boxes) : places_(boxes.size()) {
  entries_.reserve(boxes.size());
  for (std::uint32_t index = 0; index < boxes.size(); ++index) {
    if (!boxes[index].is_empty()) {
      entries_.push_back({boxes[index], index});
    }
  }
  nodes_.reserve(boxes.size() / 3 + 1);
  build(0, static_cast<std::uint32_t>(entries_.size()));
  for (std::uint32_t place = 0; place < entries_.size(); ++place) {
    places_[entries_[place].index] = place;
  }
}

// Ties go by index, and leaves are sorted, so the tree is the same with any standard library.
void BoxTree::build(std::uint32_t first, std::uint32_t end) {
  constexpr std::uint32_t leaf_size = 10;
  const std::size_t at = nodes_.size();
  Node node{{}, first, end, 0, end - first};
  for (std::uint32_t i = first; i < end; ++i) {
    const Box& box = entries_[i].box;
    node.box = {{std::min(node.box.low.x, box.low.x), std::min(node.box.low.y, box.low.y)},
                {std::max(node.box.high.x, box.high.x), std::max(node.box.high.y, box.high.y)}};
    node.least_index = std::min(node.least_index, entries_[i].index);
  }
  nodes_.push_back(node);
  if (end - first <= leaf_size) {
    std::sort(entries_.data() + first, entries_.data() + end,
              [](const Entry& a, const Entry& b) { return a.index < b.index; });
    return;
  }
  const auto axis = node.box.size().x > node.box.size().y ? &Point::x : &Point::y;
  const std::uint32_t middle = first + (end - first) / 2;
  std::nth_element(entries_.data() + first, entries_.data() + middle, entries_.data() + end,
                   [&](const Entry& a, const Entry& b) {
                     const double one = a.box.low.*axis + a.box.high.*axis;
                     const double other = b.box.low.*axis + b.box.high.*axis;
                     return one != other ? one < other : a.index < b.index;
                   });
  build(first, middle);
  nodes_[at].second_child = static_cast<std::uint32_t>(nodes_.size());
  build(middle, end);
}

void BoxTree::remove(std::uint32_t index) {
  const std::uint32_t place = places_[index];
  entries_[place].is_removed = true;
  for (std::size_t at = 0;; at = place < nodes_[at + 1].end ? at + 1 : nodes_[at].second_child) {
    --nodes_[at].left;
    if (nodes_[at].second_child == 0) {
      return;
    }
  }
}

void BoxTree::find_nearest(Point point, std::size_t count, double reach,
                           std::vector<Hit>& hits) const {
  hits.clear();
  double limit = std::nextafter(reach * reach, HUGE_VAL);
  search(0, point, count, limit, hits);
}

void BoxTree::search(std::size_t at, Point point, std::size_t count, double& limit,
                     std::vector<Hit>& hits) const {
  const Node& node = nodes_[at];
  if (node.left == 0) {
    return;
  }
  if (node.second_child != 0) {
    const std::pair<double, std::size_t> first{squared_distance(point, nodes_[at + 1].box), at + 1};
    const std::pair<double, std::size_t> second{
        squared_distance(point, nodes_[node.second_child].box), node.second_child};
    for (const auto& [distance, child] : {std::min(first, second), std::max(first, second)}) {
      if (distance < limit) {
        search(child, point, count, limit, hits);
      }
    }
    return;
  }
  for (std::uint32_t i = node.first; i < node.end; ++i) {
    const double distance = squared_distance(point, entries_[i].box);
    if (entries_[i].is_removed || !(distance < limit)) {
      continue;
    }
    hits.insert(
        std::partition_point(hits.begin(), hits.end(),
                             [&](const Hit& hit) { return hit.squared_distance <= distance; }),
        {distance, entries_[i].index});
    hits.resize(std::min(hits.size(), count));
    limit = hits.size() == count ? hits.back().squared_distance : limit;
  }
}

bool any_overlap(const std::vector<Box>& boxes, double slack) {
  const BoxTree tree(boxes);
  for (std::size_t one = 0; one < boxes.size(); ++one) {
    const auto overlaps = [&](std::size_t other) {
      return boxes[one].grown(-slack).overlaps(boxes[other].grown(-slack));
    };
    if (tree.any_meeting(boxes[one], overlaps, one)) {
      return true;
    }
  }
  return false;
}

} // namespace svgnorm::geometry
