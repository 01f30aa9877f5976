#pragma once

#include "svg/css/component_values.hpp"
#include "svg/css/length.hpp"

namespace svgnorm {

/// A number, percentage or dimension, or a calc(), min(), max() or clamp() that can be worked out.
std::optional<Length> quantity_of(const Token& token);

/// A bare zero counts too.
std::optional<double> degrees_of(const Token& token);

} // namespace svgnorm
