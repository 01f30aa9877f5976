#include "scene/read/elements.hpp"

namespace svgnorm {

// Null if the pattern leads back to itself.
std::shared_ptr<Tile> tile_of(ReadState& state, ElementId pattern, const Affine& to_pixels) {
  if (closes_loop(state, pattern) || !to_pixels.is_moderate()) {
    return nullptr;
  }
  std::shared_ptr<Tile>& tile = state.cache.tiles[{pattern, to_pixels.largest_scale()}];
  if (!tile) {
    const Visit visit(state.walk, pattern);
    tile = std::make_shared<Tile>(Tile{{}, state.canvas.to_pixels.inverse() * to_pixels});
    add_children(state, pattern, state.source.styles.in_place(pattern),
                 place_in(state.source, pattern, {{}, to_pixels, {}}), tile->nodes);
    state.scene.has_patterns = true;
  }
  return tile;
}

} // namespace svgnorm
