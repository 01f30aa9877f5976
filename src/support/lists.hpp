#pragma once

#include "support/namespaces.hpp"

#include <algorithm>
#include <vector>

namespace svgnorm::support {

// As in std::ranges, which the C++ library of Debian's Emscripten lacks.

template <typename List, typename Test>
constexpr bool any_of(const List& list, const Test& test) {
  return std::any_of(list.begin(), list.end(), test);
}

template <typename List, typename Test>
constexpr bool all_of(const List& list, const Test& test) {
  return std::all_of(list.begin(), list.end(), test);
}

template <typename List, typename Test>
constexpr bool none_of(const List& list, const Test& test) {
  return std::none_of(list.begin(), list.end(), test);
}

template <typename List, typename Test>
constexpr auto find_if(List& list, const Test& test) {
  return std::find_if(list.begin(), list.end(), test);
}

template <typename List, typename Item>
constexpr bool has_item(const List& list, const Item& item) {
  return std::find(list.begin(), list.end(), item) != list.end();
}

/// What `measure(item)` gives, added up from first to last in the type that it has.
template <typename List, typename Measure>
auto total_of(const List& list, const Measure& measure) {
  decltype(measure(*list.begin())) total = 0;
  for (const auto& item : list) {
    total += measure(item);
  }
  return total;
}

/// Moves the items if `more` is a temporary, and else copies them.
template <typename List, typename More>
void append_all(List& list, More&& more) {
  if constexpr (std::is_same_v<More, List>) {
    std::move(more.begin(), more.end(), std::back_inserter(list));
  } else {
    list.insert(list.end(), more.begin(), more.end());
  }
}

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

/// What `make(item)` gives for each item.
template <typename List, typename Make>
auto transformed(const List& list, const Make& make) {
  return list_of(list.size(), [&](std::size_t index) { return make(list[index]); });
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

} // namespace svgnorm::support
