#pragma once

#include "svg/document/analysis.hpp"
#include "svg/path/marked_vertices.hpp"

namespace svgnorm {

/// Of the markers that a path may ever show. For no_element, those of any path.
MarkedVertices marked_vertices_of(const Analysis& analysis, ElementId path);

} // namespace svgnorm
