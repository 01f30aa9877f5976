#pragma once

#include "svg/css/component_values.hpp"
#include "svg/css/truth.hpp"

namespace svgnorm {

/// Whether a media query list holds. Only `all` is certain; at rest it is a light colour screen.
Truth media_applies(Tokens queries);

} // namespace svgnorm
