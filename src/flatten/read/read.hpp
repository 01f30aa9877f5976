#pragma once

#include "flatten/context/log.hpp"
#include "flatten/context/options.hpp"
#include "flatten/scene/scene.hpp"
#include "path/accuracy.hpp"
#include "svg/document.hpp"

namespace svgnorm {

struct ReadOptions {
  FlattenOptions flatten;
  bool as_lines = false; ///< each shape is one line for a tool, and no paint
  // For the path data in what is kept as written.
  Accuracy accuracy = {};
  Detail detail = Detail::none;
  int images_around = 0;
};

/// Throws InputError.
Scene read_scene(const Document& document, const ReadOptions& options, FlattenLog& log);

/// The drawing in an `image`, in its own pixels.
struct InnerDrawing {
  Scene scene;
  Point size;
  std::optional<Box> view; ///< where its viewBox lies
  std::string aspect_ratio;
  bool has_fixed_size = true;
};

/// `viewport` stands in for a size that the drawing lacks. Throws InputError.
InnerDrawing read_inner_drawing(const Document& document, const ReadOptions& options,
                                Point viewport, FlattenLog& log);

/// A log that names the document's elements.
FlattenLog log_for(const Document& document);

} // namespace svgnorm
