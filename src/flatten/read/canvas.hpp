#pragma once

#include "flatten/context/options.hpp"
#include "flatten/read/source_document.hpp"
#include "flatten/scene/scene.hpp"

namespace svgnorm {

/// The result's size, and how the source lies on it.
struct Canvas {
  Page page;
  Affine from_user; ///< from the source's root
  Point viewport;   ///< what the source's percentages are of
  Point pixels;     ///< the source's viewport

  /// From the result's user units to the pixels of the source.
  Affine to_pixels() const {
    return Affine::scaling(pixels.x / page.size.x, pixels.x / page.size.x);
  }
};

/// False if the root has neither a viewBox, nor a width and a height.
bool has_own_size(SourceDocument& source);

/// `extent` stands in for a size that the root lacks. Throws InputError for a size of zero.
Canvas canvas_of(SourceDocument& source, const FlattenOptions& options, Point extent);

} // namespace svgnorm
