#pragma once

#include "rewrite/context/plan.hpp"
#include "support/edit_stream.hpp"

// The whole job on one text. Both throw InputError, and return sorted results.

namespace svgnorm::rewrite {

/// `text` is an SVG document, or one of the other kinds that Document takes.
/// The edits may go to `stream`, all of them, instead of into the result.
RewriteResult rewrite_document(std::string_view text, const RewritePlan& options,
                               EditStream* stream = nullptr);

/// `text` is bare path data, one path to a line.
RewriteResult rewrite_path_lines(std::string_view text, const RewritePlan& options);

} // namespace svgnorm::rewrite
