#pragma once

#include "scene/model/paint.hpp"
#include "scene/read/source_document.hpp"
#include "text/label/label_box.hpp"
#include "text/label/label_layout.hpp"

#include <deque>

namespace svgnorm {

/// HTML that is no label. The text completes "since it has".
struct NotALabel : PhrasedError {
  using PhrasedError::PhrasedError;
};

/// What an element of a label paints with, beside its computed style.
struct LabelPaints {
  ElementId element;
  ComputedStyle style;
  double opacity = 1;                ///< with that of the boxes around it
  std::string border_color = {};     ///< as written; empty for the text's
  std::optional<Rgba> gradient = {}; ///< the mean of its background's
};

/// Reads the CSS of one element into its box. All of it throws NotALabel.
class LabelStyler {
public:
  LabelStyler(SourceDocument& source, LabelBox& box, LabelPaints& paints, double outer_font_size)
      : source_(source), box_(box), paints_(paints), outer_font_size_(outer_font_size) {}

  /// What SVG around the label hands down. All else is passed over.
  void take_inherited();
  void take_own();

private:
  bool take_flow(std::string_view name, const Terms& terms);
  bool take_white_space(std::string_view name, const Terms& terms);
  bool take_size(std::string_view name, const Terms& terms);
  bool take_sides(std::string_view name, const Terms& terms);
  bool take_alignment(std::string_view name, const Terms& terms);
  bool take_paint(std::string_view name, const Terms& terms);
  BoxLength length_of(const Length& length) const;
  std::optional<BoxLength> length_in(const std::optional<Length>& given) const;

  SourceDocument& source_;
  LabelBox& box_;
  LabelPaints& paints_;
  double outer_font_size_;
};

/// Of `line-height`. Nothing if it is invalid.
std::optional<LineHeight> line_height_in(SourceDocument& source, const Components& parts,
                                         const ComputedStyle& style);

inline constexpr int deepest_label = 100;
inline constexpr std::size_t most_label_elements = 100'000;

/// The HTML of a `foreignObject`, as boxes.
struct LabelContent {
  LabelBox root;
  std::deque<LabelPaints> paints; ///< by a box's `owner`
};

/// Throws NotALabel.
LabelContent read_label_content(SourceDocument& source, ElementId object,
                                const ComputedStyle& style);

} // namespace svgnorm
