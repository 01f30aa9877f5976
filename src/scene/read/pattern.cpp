#include "scene/read/scene_reader.hpp"

namespace svgnorm {

// Null if the pattern leads back to itself.
std::shared_ptr<Tile> SceneReader::tile_of(ElementId pattern, const Affine& to_pixels) {
  if (closes_loop(pattern) || !to_pixels.is_moderate()) {
    return nullptr;
  }
  std::shared_ptr<Tile>& tile = tiles_[{pattern, to_pixels.largest_scale()}];
  if (!tile) {
    const Visit visit(*this, pattern);
    tile = std::make_shared<Tile>(Tile{{}, canvas_.to_pixels.inverse() * to_pixels});
    add_children(pattern, source_.styles.in_place(pattern), place_in(pattern, {{}, to_pixels, {}}),
                 tile->nodes);
    scene_.has_patterns = true;
  }
  return tile;
}

} // namespace svgnorm
