#pragma once

#include "flatten/read/geometry_reader.hpp"
#include "typeset/text_block.hpp"

namespace svgnorm {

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

  TextBlock block;
  std::vector<Element> elements; ///< one for each span, and so in the order of their ids
};

struct TextSurroundings {
  Point viewport;
  ElementId tree_root;
  int& depth;
};

TextContent read_text_content(SourceDocument& source, GeometryReader& geometry, ElementId text,
                              const ComputedStyle& style, const TextSurroundings& around);

/// All that a reader would see in the element, with one space between words.
std::string words_in(const Document& document, ElementId element);
/// The same for text that is at hand.
std::string with_single_spaces(std::string_view text);

} // namespace svgnorm
