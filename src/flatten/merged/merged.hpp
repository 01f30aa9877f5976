#pragma once

#include "flatten/shared/passes.hpp"

namespace svgnorm {

/// The pipeline for a font or a solid: one path for all the ink, with no overlaps.
Pass make_merged_shape;

/// Warns of a white shape that touches no ink: it cuts no hole, so a merge leaves no trace of it.
void announce_lone_white(const Nodes& nodes, Outliner& outliner, FlattenLog& log);

/// Afterwards the scene is one filled path, or empty.
Pass merge_ink;

/// For TrueType: whole-number quadratics with a point at each extreme, which neither cross nor
/// touch.
Pass fit_glyph;

} // namespace svgnorm
