#pragma once

#include "scene/context/log.hpp"
#include "scene/model/node.hpp"
#include "text/typeset/typeset.hpp"

namespace svgnorm::scene {

using namespace svg;

/// Appends the nodes of one text, with neighbours that are painted alike as one path: editors put
/// each line, or even each letter, into a span of its own.
void append_joined(Nodes nodes, Nodes& out);

/// For a path whose label the source gives, as an editor does for text that it has outlined.
std::shared_ptr<const Words> given_words(std::string label, const PathNode& shape);

enum class TextPart : std::uint8_t { decoration, glyphs, strokes };

struct RunPlace {
  std::size_t run; ///< in the order of reading
  double font_size;
  double to_pixels = 1; ///< the scale that it is seen at
  Affine to_space = {};
};

/// Gives each unpainted shape of a run, in painting order.
void for_each_text_shape(text::RunOutlines& outlines, const RunPlace& place,
                         const std::function<void(PathNode, TextPart)>& visit);

/// Single-line glyphs have no inside. Unless the text has a stroke, they get one in its fill's
/// paint.
void draw_with_a_pen(PathNode& shape, double font_size);

void announce_what_is_not_drawn(const TextStyle& style, std::size_t offset, FlattenLog& log);

} // namespace svgnorm::scene
