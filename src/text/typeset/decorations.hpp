#pragma once

#include "text/typeset/line.hpp"

namespace svgnorm {

/// The underline, overline or line-through of the clusters of one run, in user units.
Path decoration_of(const Line& line, std::span<const Cluster> clusters, TextDecoration::Line kind);

} // namespace svgnorm
