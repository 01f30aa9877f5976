#pragma once

#include "geometry/curve.hpp"
#include "support/ascii.hpp"
#include "svg/css/text_style.hpp"
#include <memory>

namespace svgnorm::text {

/// What a `textPath` follows.
struct TextPath {
  Path path;        ///< empty if there is none, which hides the text
  double start = 0; ///< how far along
};

/// A `text` element, or one inside it. Lengths are in user units.
struct TextSpan {
  std::size_t parent = npos;
  std::size_t begin = 0; ///< of its characters
  std::size_t end = 0;
  std::shared_ptr<const svg::TextStyle> style;
  std::string language = {};
  double size = 0;
  double letter_spacing = 0;
  double word_spacing = 0;
  double shift = 0; ///< upwards, from its parent
  std::array<std::optional<double>, 3> line_thickness = {};
  bool is_visible = true;
  bool needs_metrics = false; ///< though it has no characters of its own
  bool is_dashed = false;     ///< so the direction of its contours shows

  std::vector<double> x = {};
  std::vector<double> y = {};
  std::vector<double> dx = {};
  std::vector<double> dy = {};
  std::vector<double> rotate = {};
  std::optional<double> length = {};
  bool stretches_glyphs = false;
  std::optional<TextPath> path = {};
};

/// Characters that stand directly in a span.
struct TextRun {
  std::size_t span = 0;
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// Where wrapping puts a character, and those that follow on.
struct TextStart {
  std::size_t character = 0;
  Point at;
  bool hides = false; ///< as a space at the end of a line is
};

/// All of one `text` element, with its white space collapsed. Spans and runs are in document order.
struct TextBlock {
  std::u32string text;
  std::vector<TextSpan> spans;
  std::vector<TextRun> runs;
  std::vector<TextStart> starts = {}; ///< in order
  /// Letters kern and join across spans that differ only in paint. In SVG text Chromium does that
  /// only where it is not scaled.
  bool joins_spans = true;
  bool has_whole_pixel_lines = false; ///< its decorations, as in HTML
};

/// The bidi level of each character of one chunk, which is a paragraph to itself. `parts` are what
/// it holds of each run.
std::vector<std::uint8_t> levels_of(const TextBlock& block, std::span<const TextRun> parts);

/// Appends the characters as text-transform has them in that language. What `text` holds so far
/// tells where a word starts.
void append_in_case(std::u32string_view characters, svg::LetterCase letter_case,
                    std::string_view language, std::u32string& text);

} // namespace svgnorm::text
