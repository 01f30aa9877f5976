#pragma once

#include "text/fonts/font_chooser.hpp"
#include "text/typeset/text_block.hpp"

namespace svgnorm::text {

// Text on its way to outlines. Positions are in the line's own frame, where x runs along the line
// and y across it, to the glyphs' feet.

/// What the attributes say of one character.
struct CharacterPlace {
  std::optional<double> along;
  std::optional<double> across;
  Point nudge;
  double degrees = 0;
  bool starts_chunk = false;
  bool starts_path = false;
  bool is_hidden = false;
};

/// A span's font, and where its glyphs stand.
struct SpanFont {
  FontChain* chain = nullptr;
  FontMetrics metrics; ///< in user units
  svg::Baseline dominant = svg::Baseline::alphabetic;
  double rise = 0;     ///< by its own baseline-shift and those around it
  double position = 0; ///< of its dominant baseline, across the line
  double drop = 0;     ///< from there to the alphabetic one
  std::size_t path_span = npos;
};

struct PlacedGlyph {
  ChosenFont* font = nullptr;
  std::uint32_t id = 0;
  Affine to_cluster;
  double size = 0;
};

/// Characters that move as one, such as a ligature or a letter with its marks.
struct Cluster {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::size_t run = 0;
  std::size_t first_glyph = 0;
  std::size_t end_glyph = 0;
  double advance = 0;
  std::uint8_t level = 0;
  double natural = 0; ///< where it starts, in a line that nothing has moved

  Point at = {};
  // What `textLength` did to it.
  double stretch = 1;
  double moved = 0;
  bool is_fitted = false;
  bool is_tied = false; ///< to the one before, by the length of an inner span

  bool is_hidden = false;
  bool is_turned = false; ///< by `rotate` or a path
  Affine to_user = {};
};

struct Line {
  const TextBlock& block;
  Affine to_user = {};
  std::vector<CharacterPlace> places = {};
  std::vector<SpanFont> fonts = {};
  std::vector<PlacedGlyph> glyphs = {};
  std::vector<Cluster> clusters = {}; ///< in the order of the text

  std::size_t span_of(const Cluster& cluster) const { return block.runs[cluster.run].span; }
  const SpanFont& font_of(const Cluster& cluster) const { return fonts[span_of(cluster)]; }
  const CharacterPlace& place_of(const Cluster& cluster) const { return places[cluster.begin]; }
};

// The steps, in their order.

/// False if there is no font at all.
bool choose_fonts(Line& line, FontChooser& fonts);
void resolve_places(Line& line);
/// Makes the glyphs and clusters. Throws FontError.
void shape_line(Line& line);
/// By SVG 2, section 11.5.
void position_clusters(Line& line);

/// The underline, overline or line-through of the clusters of one run, in user units.
Path decoration_of(const Line& line, std::span<const Cluster> clusters,
                   svg::TextDecoration::Line kind);

} // namespace svgnorm::text
