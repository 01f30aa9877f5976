#pragma once

#include "svg/css/component_values.hpp"

namespace svgnorm::svg {

inline constexpr std::string_view filter_function_names =
    "blur brightness contrast drop-shadow grayscale hue-rotate invert opacity saturate sepia";

/// The arguments of one of those.
struct FilterFunction {
  double amount = 1;                       ///< a share, or degrees
  std::vector<Length> lengths = {};        ///< a blur's; or a shadow's x, y and perhaps blur
  std::string_view color = "currentColor"; ///< of a shadow
};

/// Nothing if they are invalid, or cannot be worked out.
std::optional<FilterFunction> read_filter_function(const Token& function, bool takes_bare_lengths);

} // namespace svgnorm::svg
