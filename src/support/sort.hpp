#pragma once

#include "support/order.hpp"

#include <algorithm>
#include <functional>

namespace svgnorm {

/// As std::sort, for lists that are short or seldom sorted. Each use of libc++'s own adds about
/// 4 kB to the WebAssembly module, and a heap sort a tenth of that.
template <typename List, typename Less = std::less<>>
void sort_list(List& list, const Less& less = {}) {
#ifdef __wasm__
  std::make_heap(list.begin(), list.end(), less);
  std::sort_heap(list.begin(), list.end(), less);
#else
  std::sort(list.begin(), list.end(), less);
#endif
}

/// As std::stable_sort, likewise.
template <typename List, typename Less>
void sort_list_stably(List& list, const Less& less) {
#ifdef __wasm__
  auto order = list_of(list.size(), [](std::size_t index) { return index; });
  sort_list(order, [&](std::size_t a, std::size_t b) {
    return less(list[a], list[b]) || (a < b && !less(list[b], list[a]));
  });
  auto sorted =
      list_of(order.size(), [&](std::size_t place) { return std::move(list[order[place]]); });
  std::move(sorted.begin(), sorted.end(), list.begin());
#else
  std::stable_sort(list.begin(), list.end(), less);
#endif
}

} // namespace svgnorm
