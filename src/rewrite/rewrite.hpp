#pragma once

#include "rewrite/context/plan.hpp"
#include "support/edit_stream.hpp"

// The whole job on one text. Each throws InputError, and returns a sorted result.

namespace svgnorm::rewrite {

/// `text` is an SVG document, or one of the other kinds that Document takes.
/// The edits may go to `stream`, all of them, instead of into the result.
RewriteResult rewrite_document(std::string_view text, const RewritePlan& options,
                               EditStream* stream = nullptr);

/// Another finder of path data in the same text. Each function is given offsets.
struct Neighbor {
  std::function<void(std::size_t begin, std::size_t end)>
      on_site;                               ///< is told of all path data that the document has
  std::function<bool(std::size_t)> converts; ///< arcs that the document would leave with a warning
};

/// Nothing if `text` is no document.
std::optional<RewriteResult> rewrite_if_document(std::string_view text, const RewritePlan& options,
                                                 const Neighbor& neighbor);

/// `text` is bare path data, one path to a line.
RewriteResult rewrite_path_lines(std::string_view text, const RewritePlan& options);

} // namespace svgnorm::rewrite
