#pragma once

#include "svg/document/cascade.hpp"

#include <map>

namespace svgnorm::scene {

using namespace svg;

/// What the animations that come to an end leave on one element.
struct EndState {
  std::map<std::string, std::string, std::less<>> attributes;
  std::string style; ///< declarations that come after its own
};
using EndStates = std::map<ElementId, EndState>;

void add_smil_end_states(const Document& document, const References& references, EndStates& states);
void add_css_end_states(const Document& document, const Cascade& cascade, EndStates& states);

} // namespace svgnorm::scene
