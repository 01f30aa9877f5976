#include "support/order.hpp"
#include <algorithm>

namespace svgnorm {

std::vector<std::size_t> order_by(std::size_t count,
                                  const std::function<double(std::size_t)>& key_of) {
  auto keyed = list_of(count, [&](std::size_t index) { return std::pair(key_of(index), index); });
  std::sort(keyed.begin(), keyed.end());
  return list_of(count, [&](std::size_t place) { return keyed[place].second; });
}

} // namespace svgnorm
