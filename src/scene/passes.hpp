#pragma once

#include "scene/log.hpp"
#include "scene/options.hpp"
#include "scene/space.hpp"
#include "svg/document.hpp"

namespace svgnorm {

// The passes over a scene, in the order in which they run.

/// Drops what lies wholly outside the page, or is wholly transparent.
void drop_unseen(Nodes& nodes, const Box& page, FlattenLog& log);

/// Puts a clip of the page around each path that reaches over its edge by more than `slack`.
void clip_to_page(Nodes& nodes, const Box& page, double slack, StrokeMode strokes);

/// One path for all the ink.
void merge_ink(Nodes& nodes, Space& space, FlattenLog& log, const Document& document);

/// Works clips and hard masks into the paths that they cut. Around what is kept they stay.
void apply_stencils(Nodes& nodes, Space& space, StrokeMode strokes, const Box& page);

/// Afterwards every stroke that is left is evenly scaled.
void convert_strokes(Nodes& nodes, Space& space, StrokeMode mode, bool is_resized);

/// Afterwards an even-odd fill looks the same under either rule.
void direct_contours(Nodes& nodes, Space& space);

/// Folds opacity into paths that do not overlap, and dissolves the groups that do nothing.
void fold_groups(Nodes& nodes, double tolerance);

} // namespace svgnorm
