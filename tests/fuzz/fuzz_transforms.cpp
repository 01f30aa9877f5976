#include "svg/css/transform_list.hpp"
#include "svg/path/geometry_text.hpp"
#include "target.hpp"

void svgnorm::fuzz::run(std::string_view input) {
  for_each_value(input, [](std::string_view text) {
    if (const auto map = parse_transform(text); map && map->is_moderate()) {
      const auto again = parse_transform(transform_text(*map));
      require(again && std::abs(again->a - map->a) <= 1e-9 * map->largest_scale(),
              "not read back:", text);
    }
  });
}
