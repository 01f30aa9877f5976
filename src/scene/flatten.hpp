#pragma once

#include "rewrite/options.hpp"
#include "rewrite/result.hpp"
#include "scene/options.hpp"

namespace svgnorm {

struct Flattened {
  std::string document;   ///< in UTF-8
  RewriteResult findings; ///< with no edits
};

/// A new document of plain paths. Throws InputError.
Flattened flatten_document(std::string_view text, const FlattenOptions& options,
                           const Accuracy& accuracy, Detail detail);

} // namespace svgnorm
