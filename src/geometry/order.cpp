#include "geometry/order.hpp"
#include <algorithm>

namespace svgnorm {

std::vector<std::size_t> order_by(std::size_t count,
                                  const std::function<double(std::size_t)>& key_of) {
  std::vector<std::pair<double, std::size_t>> keyed(count);
  for (std::size_t index = 0; index < count; ++index) {
    keyed[index] = {key_of(index), index};
  }
  std::sort(keyed.begin(), keyed.end());
  std::vector<std::size_t> order(count);
  std::transform(keyed.begin(), keyed.end(), order.begin(),
                 [](const auto& entry) { return entry.second; });
  return order;
}

} // namespace svgnorm
