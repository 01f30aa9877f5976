#pragma once

#include "path/accuracy.hpp"
#include "scene/options.hpp"
#include "scene/source_document.hpp"

namespace svgnorm {

/// The result's size, and how the source lies on it.
struct Canvas {
  Point size;                 ///< in the result's user units
  Affine from_user;           ///< from the source's root
  Point viewport;             ///< what the source's percentages are of
  Point pixels;               ///< the source's viewport
  double pixels_per_unit = 1; ///< of the result
  bool is_resized = false;
  std::string width; ///< the root's attributes; empty to leave one out
  std::string height;
  std::string aspect_ratio;

  /// From the result's user units to the pixels of the source.
  Affine to_pixels() const { return Affine::scaling(pixels.x / size.x, pixels.x / size.x); }
};

/// False if the root has neither a viewBox, nor a width and a height.
bool has_own_size(SourceDocument& source);

/// `extent` stands in for a size that the root lacks. Throws InputError for a size of zero.
Canvas canvas_of(SourceDocument& source, const FlattenOptions& options, Point extent);

/// In the result's user units. The default is 0.02% of the larger side.
double tolerance_on(const Canvas& canvas, const std::optional<Distance>& wanted);

} // namespace svgnorm
