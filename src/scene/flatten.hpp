#pragma once

#include "arc/accuracy.hpp"
#include "messages/ledger.hpp"
#include "scene/context/options.hpp"

namespace svgnorm {

/// One file of --split-by.
struct FlatPart {
  std::string name;  ///< safe in the name of a file
  std::string label; ///< the layer, colour or id, as the drawing has it
  std::string document;
};

struct Flattened {
  std::string document; ///< in UTF-8; all the parts as one drawing, or the first symbol
  Ledger findings;
  std::vector<FlatPart> parts = {};
  Offer offer = {}; ///< of a survey
};

/// A new document of plain paths. Throws InputError.
Flattened flatten_document(std::string_view text, const FlattenOptions& options,
                           const Accuracy& accuracy, Detail detail, std::size_t threads = 1);

} // namespace svgnorm
