#pragma once

#include "scene/read/source_document.hpp"

namespace svgnorm {

/// Nothing unless the filter only inverts its source, lays it on white, or both, or does nothing.
std::optional<MaskFilter> mask_filter_of(SourceDocument& source, ElementId filter);

} // namespace svgnorm
