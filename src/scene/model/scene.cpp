#include "scene/model/scene.hpp"

#include "support/errors.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {

Nesting::Nesting(int& depth, std::size_t offset) : depth_(depth) {
  if (depth == max_scene_depth) {
    throw InputError(
        formatted("elements and their references nest more than {} deep, the limit for flattening",
                  max_scene_depth),
        offset);
  }
  ++depth;
}

void require_size_within_limit(std::size_t size, std::size_t source_size) {
  constexpr std::size_t least_limit = std::size_t{256} << 20;
  if (const std::size_t limit = least_limit + 16 * source_size; size > limit) {
    throw InputError(formatted("the result passes the limit of {} bytes", limit));
  }
}

} // namespace svgnorm::scene
