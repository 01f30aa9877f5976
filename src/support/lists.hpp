#pragma once

#include <algorithm>
#include <vector>

namespace svgnorm {

/// What `make(index)` gives for each index below `count`.
template <typename Make>
auto list_of(std::size_t count, const Make& make) {
  std::vector<decltype(make(count))> list;
  list.reserve(count);
  for (std::size_t index = 0; index < count; ++index) {
    list.push_back(make(index));
  }
  return list;
}

/// The indices below `count` by rising key, and equal ones in their own order.
template <typename KeyOf>
std::vector<std::size_t> order_by(std::size_t count, const KeyOf& key_of) {
  auto keyed = list_of(count, [&](std::size_t index) {
    return std::pair<double, std::size_t>(key_of(index), index);
  });
  std::sort(keyed.begin(), keyed.end());
  return list_of(count, [&](std::size_t place) { return keyed[place].second; });
}

} // namespace svgnorm
