#pragma once

#include "base/ledger.hpp"
#include "flatten/context/options.hpp"
#include "path/accuracy.hpp"

namespace svgnorm {

struct Flattened {
  std::string document; ///< in UTF-8
  Ledger findings;
};

/// A new document of plain paths. Throws InputError.
Flattened flatten_document(std::string_view text, const FlattenOptions& options,
                           const Accuracy& accuracy, Detail detail);

} // namespace svgnorm
