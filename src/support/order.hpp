#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace svgnorm {

/// The indices below `count` by rising key, and equal ones in their own order. Sorting through this
/// one function keeps the WebAssembly module small.
std::vector<std::size_t> order_by(std::size_t count,
                                  const std::function<double(std::size_t)>& key_of);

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

} // namespace svgnorm
