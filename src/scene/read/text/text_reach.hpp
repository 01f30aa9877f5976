#pragma once

#include "scene/read/text/text_content.hpp"

namespace svgnorm {

/// Tells each run of a kept text where its letters can be, whichever font its reader has.
void bound_runs(const Document& document, const TextContent& content, std::span<KeptRun> runs);

} // namespace svgnorm
