#pragma once

#include "rewrite/normalize/options.hpp"
#include "rewrite/normalize/plan.hpp"
#include "svg/document/placement.hpp"
#include "svg/xml/element_editor.hpp"

namespace svgnorm {

/// Decides what --shapes and --transforms do to each element. `placements` is null if no
/// tolerance applies.
NormalizePlan plan_normalization(const Analysis& analysis, const PlacementTable* placements,
                                 const NormalizeOptions& options);

} // namespace svgnorm
