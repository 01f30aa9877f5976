#pragma once

#include <cmath>

#include "text/label/line_breaker.hpp"
#include "text/typeset/text_block.hpp"

namespace svgnorm::text {

/// Chromium's unit of layout is a 64th of a pixel.
inline double in_layout_units(double pixels) {
  return std::floor(pixels * 64) / 64;
}

/// A length that may be a share of the room around it.
struct BoxLength {
  double pixels = 0;
  double share = 0;

  double in(double room) const { return pixels + share * room; }
};

enum class Alignment : std::uint8_t { start, center, end, stretch };

struct LineHeight {
  std::optional<double> pixels = {};
  std::optional<double> factor = {}; ///< with neither, it is the font's own
};

/// What a box hands down to those inside it.
struct FlowStyle {
  LineHeight line_height;
  Alignment text_align = Alignment::start; ///< from the left
  Wrapping wrapping;
  bool keeps_spaces = false;
  bool keeps_line_ends = false;
  std::string list_style = "disc";
};

inline bool is_bullet(std::string_view list_style) {
  return has_word("disc circle square", list_style);
}

/// One element of a label, or some of its text. Sides run top, right, bottom, left.
struct LabelBox {
  enum class Kind : std::uint8_t {
    text,
    line_break,
    inline_run,
    inline_block,
    block,
    flex,
    table,
    cell
  };

  Kind kind = Kind::block;
  std::size_t owner = 0; ///< the caller's number for its paints
  TextSpan font;         ///< with no characters or places
  FlowStyle flow;
  std::u32string text;
  std::vector<LabelBox> children; ///< a flex box has one, and a table one cell

  std::vector<LabelBox>
      marker;      ///< of a list item: one block, with its number or a blank for a bullet
  double rise = 0; ///< of an inline run or block, above its parent's baseline
  std::array<BoxLength, 4> margin{};
  std::array<bool, 4> has_auto_margin{};
  std::array<BoxLength, 4> padding{};
  double border = 0;
  std::optional<BoxLength> width;
  std::optional<BoxLength> height;
  std::optional<BoxLength> min_width;
  std::optional<BoxLength> max_width;
  std::optional<BoxLength> min_height;
  std::optional<BoxLength> max_height;
  bool sizes_border_box = false;
  bool clips = false;
  bool has_background = false;
  // Of the one child of a flex box, or the content of a cell.
  Alignment across = Alignment::start;
  Alignment down = Alignment::start;

  bool is_block_level() const { return kind >= Kind::block; }
};

} // namespace svgnorm::text
