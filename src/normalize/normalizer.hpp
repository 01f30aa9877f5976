#pragma once

#include "normalize/plan.hpp"
#include "svg/placements.hpp"
#include "xml/element_editor.hpp"

namespace svgnorm {

/// Decides what --shapes and --transforms do to each element. `placements` is null if no
/// tolerance applies.
NormalizePlan plan_normalization(const Analysis& analysis, const Placements* placements,
                                 const RewriteOptions& options);

} // namespace svgnorm
