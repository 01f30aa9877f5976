#pragma once

#include "scene/read/geometry_reader.hpp"
#include "text/label/label_layout.hpp"
#include "text/typeset/text_block.hpp"

namespace svgnorm::scene {

/// A `text` element as the typesetter takes it, with what painting it needs.
struct TextContent {
  /// A run, or a span inside another.
  struct Part {
    bool is_run = false;
    std::size_t index = 0;
  };
  struct Element {
    ElementId id;
    ComputedStyle style;
    std::vector<Part> parts = {};
  };

  text::TextBlock block;
  std::vector<Element> elements; ///< one for each span, and so in the order of their ids
  // For text that is wrapped.
  std::optional<text::TextFrame> frame = {};
  double frame_bottom = HUGE_VAL;
  std::vector<std::size_t> line_ends = {};
};

struct TextSurroundings {
  Point viewport;
  ElementId tree_root;
  int& depth;
};

TextContent read_text_content(SourceDocument& source, GeometryReader& geometry, ElementId text,
                              const ComputedStyle& style, const TextSurroundings& around);

/// The element's font and spacing, as a span with no characters or places.
text::TextSpan font_of(SourceDocument& source, ElementId element, const ComputedStyle& style);

/// The `rect` that a `flowRoot` fills, or no_element.
ElementId flow_rectangle_of(const Document& document, ElementId text);

/// All that a reader would see in the element, with one space between words.
std::string words_in(const Document& document, ElementId element);

/// Tells each run of a kept text where its letters can be, whichever font its reader has.
void bound_runs(const Document& document, const TextContent& content, std::span<KeptRun> runs);

} // namespace svgnorm::scene
