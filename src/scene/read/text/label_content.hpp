#pragma once

#include "scene/read/text/label_style.hpp"
#include "text/label/label_layout.hpp"

#include <deque>

namespace svgnorm {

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
