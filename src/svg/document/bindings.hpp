#pragma once

#include "svg/document/document.hpp"

namespace svgnorm::svg {

/// Whether a framework or a template engine may give the element other attributes or content than
/// it is written with, as Vue does for `:r="radius"`.
bool is_bound(const Document& document, ElementId element);

bool has_bindings(const Document& document);

} // namespace svgnorm::svg
