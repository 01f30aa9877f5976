#pragma once

#include "path/marked_vertices.hpp"
#include "svg/analysis.hpp"

namespace svgnorm {

/// Of the markers that a path may ever show. For no_element, those of any path.
MarkedVertices marked_vertices_of(const Analysis& analysis, ElementId path);

} // namespace svgnorm
