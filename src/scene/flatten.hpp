#pragma once

#include "messages/findings.hpp"
#include "scene/context/plan.hpp"

namespace svgnorm::scene {

struct Flattened {
  std::string document; ///< in UTF-8; all the parts as one drawing, or the first symbol
  messages::Findings findings;
  std::vector<Part> parts = {};
  Offer offer = {}; ///< of a survey
};

/// A new document of plain paths. Throws InputError.
Flattened flatten_document(std::string_view text, const FlattenPlan& plan);

} // namespace svgnorm::scene
