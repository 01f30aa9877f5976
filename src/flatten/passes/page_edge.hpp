#pragma once

#include "flatten/passes/passes.hpp"

namespace svgnorm {

/// What the edge of the page does to a tool's line.
enum class Crop : std::uint8_t { lost, opened, reshaped, shortened, trimmed };

void announce_crop(Crop crop, std::size_t offset, PassContext& context);

} // namespace svgnorm
