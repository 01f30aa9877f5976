#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace svgnorm {

/// The indices below `count` by rising key, and equal ones in their own order. Sorting through this
/// one function keeps the WebAssembly module small.
std::vector<std::size_t> order_by(std::size_t count,
                                  const std::function<double(std::size_t)>& key_of);

} // namespace svgnorm
