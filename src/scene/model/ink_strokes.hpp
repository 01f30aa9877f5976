#pragma once

#include "scene/model/scene.hpp"

namespace svgnorm::scene {

/// Which strokes are ink, with their width. Any other is only its middle line.
enum class InkStrokes : std::uint8_t { none, around_own_fill, all_but_hairlines, all };

/// In millimetres. The drivers of lasers cut a line of this width, and engrave a much wider one.
inline constexpr double hairline_width = 0.025;

/// A stroke of up to 0.1 mm, which is drawn to be followed rather than seen.
bool is_hairline_on(const Page& page, const PathNode& shape);

/// The default fill of an open line is one that nobody gave it.
bool has_a_meant_fill(const PathNode& shape);

bool has_stroke_like_its_fill(const PathNode& shape);

bool is_ink_stroke(InkStrokes rule, const Page& page, const PathNode& shape);

/// Of the ink and the lines, without a background. Text is passed over.
Box tight_bounds(const Scene& scene, InkStrokes rule);

} // namespace svgnorm::scene
