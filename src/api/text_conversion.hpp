#pragma once

#include "api/convert.hpp"
#include "svg/xml/encoding.hpp"

namespace svgnorm {

/// `convert` for bytes that are not compressed, and whose encoding is known. Positions count on
/// from `lines_before`, which path data moves past its own lines.
Converted convert_text(std::string_view bytes, const Encoding& encoding,
                       const ConvertOptions& options, std::size_t& lines_before,
                       const Sink& sink = {});

} // namespace svgnorm
