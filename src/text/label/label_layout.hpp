#pragma once

#include "text/label/label_box.hpp"
#include "text/typeset/typeset.hpp"

namespace svgnorm {

/// One thing that a label paints.
struct LabelPiece {
  enum class Kind : std::uint8_t { background, border, text };

  Kind kind = Kind::background;
  std::size_t owner = 0;
  Box box = {}; ///< of a background, or around a border
  double border = 0;
  RunOutlines outlines = {};
  std::optional<Box> clip = {};
};

/// Lays the root's children out as CSS 2 and Chromium do, in that frame. The pieces are in
/// painting order. Nothing if there is no font at all. Otherwise as `typeset`.
std::optional<std::vector<LabelPiece>> lay_out_label(const LabelBox& root, const Box& frame,
                                                     FontChooser& fonts,
                                                     const std::function<void(std::size_t)>& spend);

} // namespace svgnorm
