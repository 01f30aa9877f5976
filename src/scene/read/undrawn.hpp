#pragma once

#include "scene/read/source_document.hpp"

namespace svgnorm {

/// Whether the element would draw a shape, words or an image, if it were shown.
bool holds_art(const Document& document, ElementId element);

/// Tells the log of the first such element that the reader has not shown, for whatever reason, and
/// of other work that draws nothing: a font, an editor's own copy, a template's bindings.
void find_undrawn(SourceDocument& source, const std::vector<bool>& is_shown, bool is_blank);

} // namespace svgnorm
