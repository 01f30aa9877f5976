#pragma once

#include <cstdint>
#include <string_view>

namespace svgnorm::scene {

/// What flattening knows about a CSS property on a drawn element.
enum class Handling : std::uint8_t {
  worked_out, ///< it is in the scene, or goes along with the text or image that it bears on
  cannot_paint,
  paints_on_root, ///< only the root has a CSS box
  sizes_a_shape,  ///< on text it is worked out
  paints,         ///< and is not worked out, so it is announced
};

/// For a property that is not a `Property`. The name is in lower case, and without `-webkit-`.
Handling handling_of_property(std::string_view name);
bool is_worked_into_paths(std::string_view attribute);

/// Whether the value turns off any property that it is valid for.
bool is_neutral_value(std::string_view value);

} // namespace svgnorm::scene
