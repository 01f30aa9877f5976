#pragma once

#include "scene/model/paint.hpp"
#include "scene/read/source_document.hpp"
#include "text/label/label_box.hpp"
#include "text/label/label_layout.hpp"

#include <deque>

namespace svgnorm::scene {

/// HTML that is no label. The text completes "since it has".
struct NotALabel : PhrasedError {
  using PhrasedError::PhrasedError;
};

/// What an element of a label paints with, beside its computed style.
struct LabelPaints {
  ElementId element;
  ComputedStyle style;
  double opacity = 1;            ///< with that of the boxes around it
  std::string border_color = {}; ///< as written; empty for the text's
  std::string list_style = {};
  std::optional<Rgba> gradient = {}; ///< the mean of its background's
};

// These read the CSS of one element into its box, and throw NotALabel.

/// What SVG around the label hands down. All else is passed over.
void take_inherited_style(SourceDocument& source, text::LabelBox& box, LabelPaints& paints);
void take_own_style(SourceDocument& source, text::LabelBox& box, LabelPaints& paints,
                    double outer_font_size);

/// Of `line-height`. Nothing if it is invalid.
std::optional<text::LineHeight> line_height_in(SourceDocument& source, const Components& parts,
                                               const ComputedStyle& style);

inline constexpr int deepest_label = 100;
inline constexpr std::size_t most_label_elements = 100'000;

/// The HTML of a `foreignObject`, as boxes.
struct LabelContent {
  text::LabelBox root;
  std::deque<LabelPaints> paints; ///< by a box's `owner`
};

/// Throws NotALabel.
LabelContent read_label_content(SourceDocument& source, ElementId object,
                                const ComputedStyle& style);

} // namespace svgnorm::scene
