#pragma once

#include "flatten/context/log.hpp"
#include "flatten/context/options.hpp"
#include "flatten/scene/scene.hpp"
#include "path/accuracy.hpp"
#include "svg/document.hpp"

namespace svgnorm {

struct ReadOptions {
  FlattenOptions flatten;
  // For the path data in what is kept as written.
  Accuracy accuracy;
  Detail detail = Detail::none;
};

/// Throws InputError.
Scene read_scene(const Document& document, const ReadOptions& options, FlattenLog& log);

/// A log that names the document's elements.
FlattenLog log_for(const Document& document);

} // namespace svgnorm
