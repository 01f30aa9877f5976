#pragma once

#include "rewrite/context/plan.hpp"

// Path data in files that are not SVG, such as JSX, HTML, CSS, JSON and XAML.

namespace svgnorm::rewrite {

/// Converts each string, element's text and data: URL that holds whole path data. Throws
/// InputError, and returns a sorted result. Shapes and transforms change only if all of `text` is a
/// document.
RewriteResult rewrite_source(std::string_view text, const RewritePlan& options);

bool holds_path_data(std::string_view text);

/// For an input with no name: it is no document and does not start as an SVG file, and it holds
/// path data or starts with one of SVG's elements.
bool seems_to_be_source(std::string_view text);

} // namespace svgnorm::rewrite
