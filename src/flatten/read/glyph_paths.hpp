#pragma once

#include "flatten/context/log.hpp"
#include "flatten/scene/node.hpp"
#include "typeset/typeset.hpp"

namespace svgnorm {

/// Appends the nodes of one text, with neighbours that are painted alike as one path: editors put
/// each line, or even each letter, into a span of its own. The addresses of their words give the
/// order of reading.
void append_joined(Nodes nodes, Nodes& out);

enum class TextPart : std::uint8_t { decoration, glyphs, strokes };

/// Gives each unpainted shape of a run, in painting order. `to_pixels` is the scale that it is seen
/// at.
void for_each_text_shape(RunOutlines& outlines, double font_size, double to_pixels,
                         const std::shared_ptr<const std::string>& words,
                         const std::function<void(PathNode, TextPart)>& visit);

/// Single-line glyphs have no inside. Unless the text has a stroke, they get one in its fill's
/// paint.
void draw_with_a_pen(PathNode& shape, double font_size);

void announce_what_is_not_drawn(const TextStyle& style, std::size_t offset, FlattenLog& log);

} // namespace svgnorm
