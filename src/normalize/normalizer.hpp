#pragma once

#include "normalize/options.hpp"
#include "normalize/plan.hpp"
#include "svg/placement_table.hpp"
#include "xml/element_editor.hpp"

namespace svgnorm {

/// Decides what --shapes and --transforms do to each element. `placements` is null if no
/// tolerance applies.
NormalizePlan plan_normalization(const Analysis& analysis, const PlacementTable* placements,
                                 const NormalizeOptions& options);

} // namespace svgnorm
