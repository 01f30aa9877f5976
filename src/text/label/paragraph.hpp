#pragma once

#include <cmath>

#include "text/label/label_layout.hpp"

namespace svgnorm::text {

/// A piece, or a paragraph whose letters are drawn once its place is known.
struct PendingPiece : LabelPiece {
  TextBlock block = {};
  std::vector<std::size_t> owners = {}; ///< of its spans
  std::vector<double> drops = {};       ///< of each of the block's starts, from the top of its line
};

/// A box with its size, and what it paints from its own corner.
struct LaidOutBox {
  Point size;
  std::optional<double> baseline = {}; ///< of its last line
  std::vector<PendingPiece> pieces = {};

  std::optional<double> first_baseline = {};

  void add(LaidOutBox inner, Point at);
};

struct NoFont : std::exception {};

/// The text and inline boxes between two blocks.
class Paragraph {
public:
  explicit Paragraph(const LabelBox& container) : inlines_{{&container, npos, 0}} {}

  /// Returns its number. The container is 0.
  std::size_t open(const LabelBox& run, std::size_t parent);
  /// Text, a line break, or an inline block.
  void add(const LabelBox& box, std::size_t parent);
  /// After the last of those. Throws NoFont.
  void measure(FontChooser& fonts);

  const std::vector<const LabelBox*>& inline_blocks() const { return inline_blocks_; }
  double ascent() const { return std::round(measures_.metrics.at(0).ascent); }
  /// Of its longest line. `block_widths` has one for each inline block.
  double width_within(double room, std::span<const double> block_widths) const;
  /// `blocks` are the inline blocks, with their margins.
  LaidOutBox laid_out(double width, std::vector<LaidOutBox> blocks) const;

private:
  struct Inline {
    const LabelBox* box;
    std::size_t parent;
    double rise; ///< above the container's baseline
    std::size_t opened_at = 0;
    std::size_t begin = npos;
    std::size_t end = 0;
  };
  friend class LineSetter;

  void append(char32_t code, std::size_t parent);
  std::vector<double> advances_with(std::span<const double> block_widths) const;

  std::vector<Inline> inlines_; ///< one for each span of the block
  std::u32string text_;         ///< with line feeds, and a sign for each inline block
  std::vector<Wrapping> wrapping_;
  std::vector<std::size_t> parents_; ///< of each character
  std::vector<const LabelBox*> inline_blocks_;
  std::vector<std::size_t> block_places_;
  bool is_after_space_ = true;
  TextBlock block_;
  TextMeasures measures_;
};

} // namespace svgnorm::text
