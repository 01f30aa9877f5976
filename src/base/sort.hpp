#pragma once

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

} // namespace svgnorm
