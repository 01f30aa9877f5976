#pragma once

#include "text/label/label_box.hpp"
#include "text/typeset/typeset.hpp"

namespace svgnorm::text {

/// One thing that a label paints.
struct LabelPiece {
  enum class Kind : std::uint8_t { background, border, text, bullet };

  Kind kind = Kind::background;
  std::size_t owner = 0;
  Box box = {}; ///< of a background or a bullet, or around a border
  double border = 0;
  RunOutlines outlines = {};
  std::optional<Box> clip = {};
};

/// Where Chromium paints and clips a box of HTML.
Box on_whole_pixels(const Box& box);

/// Lays the root's children out as CSS 2 and Chromium do, in that frame. The pieces are in
/// painting order. Nothing if there is no font at all. Otherwise as `typeset`.
std::optional<std::vector<LabelPiece>> lay_out_label(const LabelBox& root, const Box& frame,
                                                     FontChooser& fonts,
                                                     const std::function<void(std::size_t)>& spend);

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

} // namespace svgnorm::text
