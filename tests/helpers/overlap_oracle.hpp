#pragma once

#include "helpers/ink_oracle.hpp"

#include <optional>

namespace svgnorm::ink_oracle {

/// The centre of a disc `depth` across, around which the figure winds twice or backwards. It
/// searches along scan lines, and shares no code with the product's own check.
std::optional<Spot> find_overlap(const Figure& figure, double depth);

} // namespace svgnorm::ink_oracle
