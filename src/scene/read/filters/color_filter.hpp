#pragma once

#include "scene/model/color_change.hpp"
#include "scene/read/source_document.hpp"

namespace svgnorm {

// The matrices are those of Filter Effects 1, sections 9.6 and 13.

/// Nothing unless the `filter` is known to change only colours, or to scale the opacity.
std::optional<ColorChange> color_change_of(SourceDocument& source, ElementId filter);

/// The same for a list of CSS filter functions.
std::optional<ColorChange> color_change_of(std::string_view functions);

} // namespace svgnorm
