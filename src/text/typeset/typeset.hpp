#pragma once

#include "text/fonts/font_chooser.hpp"
#include "text/typeset/letter.hpp"
#include "text/typeset/text_block.hpp"

namespace svgnorm::text {

/// What one run draws, in user units.
struct RunOutlines {
  Path glyphs;
  Path bold_glyphs; ///< of a font that has no bold face, and still to be widened
  Path strokes;     ///< of single-line glyphs
  Path lines_behind;
  Path lines_in_front;
  double place = 0; ///< along the line; runs are painted from left to right
  /// With a space in front, where one parts them from the run before.
  std::vector<Letter> letters = {};
};

struct TextOutlines {
  std::vector<RunOutlines> runs; ///< one for each of the block's
  Box bounds;                    ///< of the glyphs' cells and ink, hidden ones too
};

/// Lays the text out as SVG 2 and Chromium do, and tells the fonts' messages what it cannot draw.
/// `spend` is told of curves before they are made. Nothing if there is no font at all. Throws
/// FontError with the font's name.
std::optional<TextOutlines> typeset(const TextBlock& block, FontChooser& fonts,
                                    const std::function<void(std::size_t)>& spend);

/// What wrapping needs to know.
struct TextMeasures {
  std::vector<double> advances;     ///< of each character; a ligature's is its first's
  std::vector<FontMetrics> metrics; ///< of each span, in user units
};

/// Of the text on one line. Otherwise as `typeset`.
std::optional<TextMeasures> measure_text(const TextBlock& block, FontChooser& fonts);

/// Its letters join, so spacing would break them apart.
bool is_cursive(Script script);

} // namespace svgnorm::text
