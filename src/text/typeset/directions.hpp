#pragma once

#include "text/typeset/text_block.hpp"

namespace svgnorm {

/// The bidi level of each character of one chunk, which is a paragraph to itself. `parts` are what
/// it holds of each run.
std::vector<std::uint8_t> levels_of(const TextBlock& block, std::span<const TextRun> parts);

} // namespace svgnorm
