#pragma once

#include "text/label/label_box.hpp"
#include "text/typeset/typeset.hpp"

namespace svgnorm {

/// Where the lines of wrapped text go.
struct TextFrame {
  double width = 0;
  Point start;                ///< the first line's anchor
  bool starts_at_top = false; ///< `start` is then the frame's corner
  LineHeight line_height = {};
};

/// Gives the block a start for each line. `line_ends` are the characters that end one. Returns
/// where the last line ends below, or nothing if there is no font at all.
std::optional<double> wrap_text(TextBlock& block, std::span<const std::size_t> line_ends,
                                const TextFrame& frame, FontChooser& fonts);

} // namespace svgnorm
