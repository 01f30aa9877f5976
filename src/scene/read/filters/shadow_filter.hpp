#pragma once

#include "scene/read/source_document.hpp"

namespace svgnorm {

/// Whether a `filter` is known to give the source unchanged, over shadows of it.
bool only_adds_a_shadow(SourceDocument& source, ElementId filter);
/// The same for a list of CSS filter functions.
bool only_adds_a_shadow(std::string_view functions);

/// Whether it gives such shadows, and not the source.
bool is_only_a_shadow(SourceDocument& source, ElementId filter);

/// Whether none of the source's colours reach its result.
bool hides_its_source(const Document& document, ElementId filter);

} // namespace svgnorm
